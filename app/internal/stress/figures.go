package stress

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"gritplan/solver"
)

// Figures sum up the costs of all the samples, and the trucks that ran dry.
type Figures struct {
	// Costs has an entry for each sample.
	Costs           []float64
	Mean, Deviation float64
	// One sample in twenty costs less than Low, and one in twenty more than High.
	Least, Low, Median, High, Worst float64
	// Rf is the share of routes that ran dry, and Ex the mean salt that a route lacked.
	Rf, Ex float64
	// DryShare is the share of samples in which any truck ran dry.
	DryShare float64
}

// Summarise takes a result into other units: cost and salt are what one of the problem's is worth.
func Summarise(s solver.StressResult, cost, salt float64) Figures {
	f := Figures{Rf: s.Rf, Ex: s.Ex * salt, DryShare: float64(s.DrySamples) / float64(len(s.Costs))}
	for _, c := range s.Costs {
		f.Costs = append(f.Costs, float64(c)*cost)
	}
	sorted := slices.Sorted(slices.Values(f.Costs))
	at := func(share float64) float64 { return stat.Quantile(share, stat.Empirical, sorted, nil) }
	f.Mean, f.Deviation = stat.PopMeanStdDev(sorted, nil)
	f.Least, f.Low, f.Median, f.High, f.Worst = at(0), at(0.05), at(0.5), at(0.95), at(1)
	return f
}

// Beats is the share of samples that cost less than they did for another.
func (f Figures) Beats(other Figures) float64 {
	won := 0
	for i, cost := range f.Costs {
		if cost < other.Costs[i] {
			won++
		}
	}
	return float64(won) / float64(len(f.Costs))
}
