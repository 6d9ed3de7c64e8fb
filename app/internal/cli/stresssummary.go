package cli

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/paulmach/orb"

	"gritplan/app/internal/stress"
	"gritplan/app/internal/wording"
	"gritplan/solver"
)

// A stressSummary is what stress --json prints for a study.
type stressSummary struct {
	Study     string `json:"study"`
	Simulated bool   `json:"simulated"`
	samplingSummary
	Nights       []string        `json:"nights"`
	Robust       entrantSummary  `json:"robust"`
	Conventional entrantSummary  `json:"conventional"`
	Policy       *entrantSummary `json:"policy,omitempty"`
	// RobustCheaper is a share of the samples.
	RobustCheaper float64 `json:"robust_cheaper"`
}

type samplingSummary struct {
	Samples int    `json:"samples"`
	Seed    uint64 `json:"seed"`
	// Percent holds the uncertainty, by flag.
	Percent map[string]float64 `json:"uncertainty_percent"`
}

type spreadSummary struct {
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"sd"`
	Least     float64 `json:"min"`
	Low       float64 `json:"p5"`
	Median    float64 `json:"median"`
	High      float64 `json:"p95"`
	Worst     float64 `json:"worst"`
	// Rf and Ex are absent for the dispatch policy.
	Rf       *float64 `json:"rf,omitempty"`
	Ex       *float64 `json:"ex,omitempty"`
	DryShare float64  `json:"dry_share"`
}

type entrantSummary struct {
	Title string `json:"title"`
	spreadSummary
	MissedKm float64      `json:"missed_km"`
	Dry      []drySummary `json:"dry"`
}

type drySummary struct {
	Route   string    `json:"route,omitempty"`
	Road    string    `json:"road"`
	At      orb.Point `json:"at"`
	Samples int       `json:"samples"`
}

func summariseSampling(test solver.StressTest) samplingSummary {
	s := samplingSummary{test.Samples, test.Seed, map[string]float64{}}
	for _, dial := range stress.Dials() {
		s.Percent[dial.Flag] = round(100**dial.Of(&test.Uncertainty), 4)
	}
	return s
}

func summariseSpread(f stress.Figures) spreadSummary {
	return spreadSummary{
		round(f.Mean, 3), round(f.Deviation, 3), round(f.Least, 3), round(f.Low, 3), round(f.Median, 3), round(f.High, 3), round(f.Worst, 3),
		new(round(f.Rf, 4)), new(round(f.Ex, 3)), round(f.DryShare, 4),
	}
}

func summariseStress(r *stress.Report, test solver.StressTest) stressSummary {
	network := r.View.Network
	of := func(e stress.Entrant) entrantSummary {
		s := entrantSummary{e.Title, summariseSpread(e.Figures), round(e.MissedKm, 3), []drySummary{}}
		for _, spot := range e.Spots {
			at := network.Halfway(spot.Link)
			dry := drySummary{Road: network.Links[spot.Link].Title(), At: orb.Point{round(at[0], 7), round(at[1], 7)}, Samples: spot.Samples}
			if spot.Route != nil {
				dry.Route = spot.Route.Name
			}
			s.Dry = append(s.Dry, dry)
		}
		return s
	}
	s := stressSummary{
		Study: r.View.Study.Name, Simulated: r.View.Study.Simulated, samplingSummary: summariseSampling(test),
		Robust: of(r.Entrants[0]), Conventional: of(r.Entrants[1]), RobustCheaper: round(r.Entrants[0].Beats(r.Entrants[1].Figures), 4),
	}
	if len(r.Entrants) > 2 {
		s.Policy = new(of(r.Entrants[2]))
		s.Policy.Rf, s.Policy.Ex = nil, nil
	}
	for _, night := range r.Nights {
		s.Nights = append(s.Nights, night.Name)
	}
	return s
}

func (p Program) sayRows(rows []stress.Row) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Label))
	}
	table := tabwriter.NewWriter(p.Out, 0, 0, 0, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		_, _ = fmt.Fprintf(table, "%-*s\t   %s\t\n", width, row.Label, strings.Join(row.Cells, "\t   "))
	}
	_ = table.Flush()
}

func (p Program) sayStress(r *stress.Report) {
	const mostListed = 6
	p.say("%s.\n", r.Subject())
	p.sayRows(r.Table(func(km float64) string { return wording.Km(km, false) }))
	p.say("\n%s", r.Verdict())
	for _, e := range r.Entrants {
		for i, trouble := range e.Troubles() {
			if i == 0 {
				p.say("\n%s: where trucks run dry", e.Title)
			}
			if i == mostListed {
				p.say("  and elsewhere: --json lists every place")
				break
			}
			p.say("  %s", trouble.Sentence(r.View))
		}
	}
}

// A hedgeSummary is what stress --json prints for a CARPLIB file.
type hedgeSummary struct {
	samplingSummary
	Scenarios int           `json:"scenarios"`
	Method    solver.Method `json:"method"`
	Robust    hedgedPlan    `json:"robust"`
	Plain     hedgedPlan    `json:"plain"`
}

type hedgedPlan struct {
	// Planned is the worst cost in the scenarios. The spread is that of the fresh samples.
	Planned float64 `json:"scenarios_worst"`
	spreadSummary
	Routes [][][2]int `json:"routes"`
}

func summariseHedge(in *solver.Instance, h solver.Hedge, f *stressFlags) hedgeSummary {
	of := func(i int) hedgedPlan {
		return hedgedPlan{round(float64(h.Planned[i])*h.Unit, 3), summariseSpread(stress.Summarise(h.Results[i], h.Unit, h.Unit)), in.Routes(h.Plans[i])}
	}
	return hedgeSummary{summariseSampling(f.test), f.scenarios, f.search.Method, of(0), of(1)}
}

func (p Program) sayHedge(h solver.Hedge, scenarios int) {
	rows := []stress.Row{
		{}, {Label: fmt.Sprintf("Worst of the %d scenarios planned on", scenarios)}, {Label: fmt.Sprintf("Mean of %d fresh samples", len(h.Results[0].Costs))},
		{Label: "Standard deviation"}, {Label: "19 samples in 20 are within"}, {Label: "Worst case"}, {Label: "Rf"}, {Label: "Ex"},
	}
	rows[0].Cells = []string{"For the worst case", "For the file as it stands"}
	for i, result := range h.Results {
		f := stress.Summarise(result, h.Unit, h.Unit)
		for row, value := range []float64{float64(h.Planned[i]) * h.Unit, f.Mean, f.Deviation, f.High, f.Worst, f.Rf, f.Ex} {
			rows[row+1].Cells = append(rows[row+1].Cells, fmt.Sprintf("%.2f", value))
		}
	}
	p.sayRows(rows)
}
