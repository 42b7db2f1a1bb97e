package scenario

// provenance records where a scenario's values came from.
type provenance struct{}
