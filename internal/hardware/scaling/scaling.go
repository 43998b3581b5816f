// Package scaling has the sizes that follow from the scale at which a picture is decoded.
package scaling

import "fmt"

// A Scale is how often each side of a picture is halved.
type Scale uint8

// Smallest is 1/8.
const Smallest Scale = 3

// Of is a side's length after scaling, which rounds up.
func (s Scale) Of(side int) int { return (side + 1<<s - 1) >> s }

// Doublings is how often a component's transform is made twice as large as that of a component
// with a sample for every pixel. Each doubling halves both of its ratios of pixels to samples.
func (s Scale) Doublings(ratioX, ratioY int) (count int) {
	for count < int(s) && (ratioX|ratioY)>>count&1 == 0 {
		count++
	}
	return count
}

func (s Scale) String() string { return fmt.Sprintf("1/%d", 1<<s) }
