package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/overlap/overlap/internal/fault"
)

// The limits on one file.
const (
	MaxFileSize     = 256 << 20  // bytes, as it is stored
	MaxUnpackedSize = 256 << 20  // bytes, of a workbook or a gzip file
	MaxCells        = 30_000_000 // over all sheets, with the blanks to the left of a filled cell
)

const shrinkRemedy = "Keep only the countries, years and sheets that you need, and save the file again."

// ReadFile returns the content of a file of at most MaxFileSize bytes.
func ReadFile(path string) ([]byte, error) {
	place := fault.Place{File: path}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fault.At(place, "Check the spelling, and the folder that the path starts from.", "there is no such file")
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return nil, fault.At(place, "Name a file inside it.", "this is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, fault.At(place, "Save the data to a file and name that.", "this is a pipe or a device, not a file")
	case info.Size() > MaxFileSize:
		return nil, tooLarge(path)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return content, nil
}

func unreadable(path string, err error) error {
	inner := errors.Unwrap(err)
	if inner != nil {
		err = inner
	}
	return fault.At(fault.Place{File: path}, "Check the path and your permission to read it.", "cannot read the file: %v", err)
}

func tooLarge(name string) error {
	return fault.At(fault.Place{File: name}, shrinkRemedy, "the file is larger than the limit of %d MB", MaxFileSize>>20)
}

func tooLargeUnpacked(name string) error {
	return fault.At(fault.Place{File: name}, shrinkRemedy, "the file unpacks to more than the limit of %d MB", MaxUnpackedSize>>20)
}

func tooManyCells(name string) error {
	return fault.At(fault.Place{File: name}, shrinkRemedy, "the file has more than the limit of %d million cells", MaxCells/1_000_000)
}

func damaged(name string, err error) error {
	return fault.At(fault.Place{File: name}, "Download or save it again, as .xlsx or CSV.", "the file is damaged or incomplete: %v", err)
}

// unpacked returns content, or what it holds if it is a gzip file, as bulk downloads are.
// It measures before it keeps anything, since the size that such a file declares may be wrong.
func unpacked(name string, content []byte) ([]byte, error) {
	if len(content) > MaxFileSize {
		return nil, tooLarge(name)
	}
	if !bytes.HasPrefix(content, []byte("\x1f\x8b")) {
		return content, nil
	}
	size, err := gunzip(io.Discard, content)
	if err != nil {
		return nil, damaged(name, err)
	}
	if size > MaxUnpackedSize {
		return nil, tooLargeUnpacked(name)
	}
	out := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := gunzip(out, content); err != nil {
		return nil, damaged(name, err)
	}
	return out.Bytes(), nil
}

func gunzip(w io.Writer, content []byte) (int64, error) {
	r, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return 0, err
	}
	return io.Copy(w, io.LimitReader(r, MaxUnpackedSize+1))
}
