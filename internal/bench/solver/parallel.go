package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var (
	requiredEdge = regexp.MustCompile(`\(\s*(\d+)\s*,\s*(\d+)\s*\)(\s*coste\s+\d+\s+demanda\s+\d+)`)
	vertexCount  = regexp.MustCompile(`VERTICES\s*:\s*(\d+)`)
	otherCount   = regexp.MustCompile(`ARISTAS_NOREQ\s*:\s*(\d+)`)
	otherList    = regexp.MustCompile(`LISTA_ARISTAS_NOREQ\s*:`)
)

// checkable gives a file that the outside checker can judge. The checker knows an edge only by its
// two vertices, so it refuses every full solution of a file with parallel required edges, such as Beijing-10.
func (b *bench) checkable(instance string) (string, error) {
	text, err := os.ReadFile(instance)
	if err != nil {
		return "", err
	}
	parted := partParallelEdges(string(text))
	if parted == string(text) {
		return instance, nil
	}
	path := filepath.Join(b.work, filepath.Base(instance))
	return path, os.WriteFile(path, []byte(parted), 0o600)
}

// partParallelEdges ends each later twin at a vertex of its own, joined to its true end at no cost.
// The problem is the same: every plan of one is a plan of the other, at the same cost.
func partParallelEdges(text string) string {
	vertices, others := vertexCount.FindStringSubmatch(text), otherCount.FindStringSubmatch(text)
	if vertices == nil || others == nil {
		return text
	}
	// The patterns allow only digits.
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits)
		return n
	}
	next := 0
	for _, edge := range regexp.MustCompile(`\(\s*(\d+)\s*,\s*(\d+)`).FindAllStringSubmatch(text, -1) {
		next = max(next, number(edge[1])+1, number(edge[2])+1)
	}
	seen := map[[2]int]bool{}
	var joins []string
	parted := requiredEdge.ReplaceAllStringFunc(text, func(line string) string {
		edge := requiredEdge.FindStringSubmatch(line)
		u, v := number(edge[1]), number(edge[2])
		if pair := [2]int{min(u, v), max(u, v)}; !seen[pair] {
			seen[pair] = true
			return line
		}
		own := next + len(joins)
		joins = append(joins, fmt.Sprintf("\n( %d, %d) coste 0", own, v))
		return fmt.Sprintf("( %d, %d)%s", u, own, edge[3])
	})
	if len(joins) == 0 {
		return text
	}
	parted = vertexCount.ReplaceAllString(parted, fmt.Sprint("VERTICES : ", number(vertices[1])+len(joins)))
	parted = otherCount.ReplaceAllStringFunc(parted, func(string) string { return fmt.Sprint("ARISTAS_NOREQ : ", number(others[1])+len(joins)) })
	return otherList.ReplaceAllString(parted, "$0"+strings.Join(joins, ""))
}
