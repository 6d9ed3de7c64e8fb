package chance

// An Outcome is how one night went.
type Outcome struct {
	Cost int64
	// Routes counts the routes that might have failed, Failed those that needed more salt than
	// was planned for, and Excess sums how much more.
	Routes, Failed int
	Excess         int64
	// Dry lists the tasks at which a truck had too little salt, and Missed the cold ones that
	// closures kept every truck from.
	Dry, Missed []int32
}

// A Driver takes the fleet through a night, by a fixed plan or by a policy. It must be safe for concurrent use.
type Driver func(*Night) Outcome
