// Gritplan plans winter salting routes.
package main

import (
	"os"

	"gritplan/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
