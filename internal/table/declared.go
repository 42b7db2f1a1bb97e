package table

import (
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"
)

// unpacksPastLimit spares a gzip file that is too long the reading of its rows. Its last bytes declare its
// size, but a download that is cut short ends in anything, so a large figure is checked by unpacking.
func unpacksPastLimit(path string, stored int64) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	var declared [4]byte
	if _, err := f.ReadAt(declared[:], stored-4); err != nil || binary.LittleEndian.Uint32(declared[:]) <= MaxStreamedSize {
		return false
	}
	r, err := gzip.NewReader(f)
	if err != nil {
		return false
	}
	_, err = io.CopyN(io.Discard, r, MaxStreamedSize+1)
	return err == nil
}
