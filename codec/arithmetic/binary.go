package arithmetic

const (
	oddsWidth = 16
	certain   = 1 << oddsWidth
	// An estimate moves by 2^−rate of its error. The rate starts at 1 and slows.
	slowestRate = 7
	skewStep    = 4 // skews has one entry for 2^skewStep probabilities
)

// skewLimits are the probabilities, out of certain, below which skew Q+1 codes
// a decision in fewer bits than skew Q does, for Q from 1.
var skewLimits = [...]int{24187, 11923, 5933, 2960, 1479, 739, 369, 185}

// skews gives the best skew for the probability of the less likely outcome.
var skews = func() (table [certain/2>>skewStep + 1]uint8) {
	for i := range table {
		table[i] = 1
		for _, limit := range skewLimits {
			if i<<skewStep < limit {
				table[i]++
			}
		}
	}
	return table
}()

// An estimate is the probability that a decision is 1.
type estimate struct {
	one  uint16
	rate uint8
	seen uint8 // decisions at this rate
}

func (e *estimate) odds() (likely int, skew uint8) {
	if e.one > certain/2 {
		return 1, skews[(certain-int(e.one))>>skewStep]
	}
	return 0, skews[e.one>>skewStep]
}

func (e *estimate) learn(bit int) {
	if bit == 1 {
		e.one += (certain - 1 - e.one) >> e.rate
	} else {
		e.one -= e.one >> e.rate
	}
	if e.rate < slowestRate {
		if e.seen++; e.seen == 1<<(e.rate-1) {
			e.rate, e.seen = e.rate+1, 0
		}
	}
}

// decisions is a binary tree over the bits of a byte, highest first. Node n has
// the children 2n and 2n+1, and the root is 1.
type decisions [256]estimate

func newDecisions() *decisions {
	tree := new(decisions)
	for i := range tree {
		tree[i] = estimate{one: certain / 2, rate: 1}
	}
	return tree
}

func (tree *decisions) encode(e *intervalEncoder, symbol byte) {
	for node, i := 1, 7; i >= 0; i-- {
		bit := int(symbol >> i & 1)
		likely, skew := tree[node].odds()
		e.decide(bit != likely, skew)
		tree[node].learn(bit)
		node = 2*node + bit
	}
}

func (tree *decisions) decode(d *intervalDecoder) byte {
	node := 1
	for node < len(tree) {
		bit, skew := tree[node].odds()
		if d.decide(skew) {
			bit ^= 1
		}
		tree[node].learn(bit)
		node = 2*node + bit
	}
	return byte(node)
}
