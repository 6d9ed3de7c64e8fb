package carp

// A Stop is a task served in one of its ways, or a visit to a barn.
type Stop struct {
	// Task indexes Problem.Tasks, or is Reload.
	Task int32
	// Way indexes the task's Ways or, for a reload, Problem.Barns.
	Way int32
}

// Reload is the Task of a Stop that refills the truck.
const Reload int32 = -1

// A Route is one truck's stops in order. An empty route stays in.
type Route []Stop

// A Plan has a route for each of the problem's trucks, in the same order.
type Plan struct {
	Routes []Route
}
