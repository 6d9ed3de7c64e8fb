package main

import (
	"strings"
	"testing"
)

func TestALaterTwinEndsAtAVertexOfItsOwn(t *testing.T) {
	const file = "VERTICES : 2\nARISTAS_NOREQ : 0\n( 0, 1) coste 5 demanda 1\n( 1, 0) coste 6 demanda 2\nLISTA_ARISTAS_NOREQ :\nDEPOSITO : 0\n"
	const want = "VERTICES : 3\nARISTAS_NOREQ : 1\n( 0, 1) coste 5 demanda 1\n( 1, 2) coste 6 demanda 2\nLISTA_ARISTAS_NOREQ :\n( 2, 0) coste 0\nDEPOSITO : 0\n"
	if got := partParallelEdges(file); got != want {
		t.Errorf("got\n%s", got)
	}
	if plain := strings.Replace(file, "( 1, 0)", "( 1, 1)", 1); partParallelEdges(plain) != plain {
		t.Error("a file with no twins was changed")
	}
}
