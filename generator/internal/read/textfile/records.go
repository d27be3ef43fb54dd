package textfile

import "context"

// Table reads the file as a table.
func (s *Sniffed) Table(ctx context.Context, format Format) (*Table, error) {
	return OpenTable(ctx, s.src, format)
}
