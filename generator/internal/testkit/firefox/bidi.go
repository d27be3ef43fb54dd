package firefox

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// Params are those of a command, or a part of them.
type Params = map[string]any

// A connection sends one command at a time, and notes the faults that pages report while it waits.
type connection struct {
	socket *websocket.Conn
	sent   int
	faults []string
}

func dial(ctx context.Context, address string) (*connection, error) {
	direct := &http.Client{Transport: &http.Transport{}}
	socket, _, err := websocket.Dial(ctx, address, &websocket.DialOptions{HTTPClient: direct}) //nolint:bodyclose // Dial takes the body over
	if err != nil {
		return nil, err
	}
	socket.SetReadLimit(-1)
	return &connection{socket: socket}, nil
}

// Call sends a command, and decodes its result unless that is nil. It is not safe for concurrent use.
func (c *connection) Call(ctx context.Context, method string, params Params, result any) error {
	c.sent++
	if err := wsjson.Write(ctx, c.socket, Params{"id": c.sent, "method": method, "params": params}); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	for {
		var m struct {
			ID                     int
			Method, Error, Message string
			Result                 json.RawMessage
			Params                 struct{ Level, Text, Message string }
		}
		if err := wsjson.Read(ctx, c.socket, &m); err != nil {
			return fmt.Errorf("%s: %w", method, err)
		}
		switch {
		case m.Method == "browsingContext.userPromptOpened":
			c.faults = append(c.faults, "dialog: "+m.Params.Message)
		case m.Params.Level == "error":
			c.faults = append(c.faults, "script error: "+m.Params.Text)
		case m.ID != c.sent:
		case m.Error != "":
			return fmt.Errorf("%s: %s: %s", method, m.Error, m.Message)
		case result == nil:
			return nil
		default:
			return json.Unmarshal(m.Result, result)
		}
	}
}

// TakeFaults returns the script errors and dialogs since it was last called.
func (c *connection) TakeFaults() []string {
	faults := c.faults
	c.faults = nil
	return faults
}
