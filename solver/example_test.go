package solver_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"gritplan/solver"
)

// Three roads form a triangle, and a truck holds the salt for two.
func Example() {
	const file = `CAPACITY : 2
(1, 2) cost 3 demand 1
(2, 3) cost 4 demand 1
(3, 1) cost 5 demand 1
DEPOT : 1`
	instance, err := solver.ReadCARPLIB(strings.NewReader(file), "triangle")
	if err != nil {
		log.Fatal(err)
	}
	s, err := solver.New(context.Background(), instance.Problem, 1)
	if err != nil {
		log.Fatal(err)
	}
	result, err := s.Solve(context.Background(), solver.Options{Iterations: 1000, Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(instance.Routes(result.Plan)), "routes cost", result.Cost)
	// Output: 2 routes cost 18
}
