package cosim

import "context"

// Model stands in for hardware with the model itself. It compares nothing, but
// shows the model's ports to whoever judges the output.
type Model struct{}

// Compare runs the scenario once.
func (Model) Compare(ctx context.Context, scenario Scenario) error {
	s := scenario()
	ports := s.ports(false)
	values := make([]uint64, len(ports))
	for ctx.Err() == nil && s.Drive() {
		if s.Observe != nil {
			for i, port := range ports {
				values[i] = port.Value()
			}
			s.Observe(values)
		}
		s.Step()
	}
	return ctx.Err()
}
