package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// steady measures how far the test nights' mean differs from seed to seed, with distance alone as the cost.
func steady(mostSpread float64, plan func(*bench, ...string) (planned, error)) func(*bench, row) (string, bool, error) {
	return func(b *bench, r row) (string, bool, error) {
		var km, seconds, megabytes []float64
		for seed := 1; seed <= savingSeeds; seed++ {
			p, err := plan(b, append(r.flags(seed), "--plain")...)
			if err != nil {
				return "", false, err
			}
			robust, _ := p.testKm()
			km, seconds, megabytes = append(km, robust), append(seconds, p.took.Seconds()), append(megabytes, p.megabytes)
		}
		within := 100 * (slices.Max(km)/slices.Min(km) - 1)
		return fmt.Sprintf("%s, all within %.1f%%; at most %.1f s and %.0f MB", spread(km, " km"), within, slices.Max(seconds), slices.Max(megabytes)), within <= mostSpread, nil
	}
}

func planNewport(b *bench, flags ...string) (planned, error) { return b.planTown(newport, flags...) }

func planSample(b *bench, flags ...string) (planned, error) {
	return b.plan(append(flags, "--sample")...)
}

// drivable sets the default costs beside distance alone.
func (b *bench) drivable(r row) (string, bool, error) {
	b.heading(r.title, "case", "seed", "km", "spells", "under 100 m", "hairpins", "salt on gaps", "all-cold km", "lower bound")
	met := true
	for _, c := range []struct {
		name  string
		plan  func(*bench, ...string) (planned, error)
		seeds int
		flags []string
	}{
		{"Newport, plain", planNewport, 1, []string{"--plain"}},
		{"Newport", planNewport, b.seeds, nil},
		{"Sudbury, plain", planSaltRoutes, 1, []string{"--plain"}},
		{"Sudbury", planSaltRoutes, 1, nil},
	} {
		for seed := 1; seed <= c.seeds; seed++ {
			p, err := c.plan(b, append(r.flags(seed), c.flags...)...)
			if err != nil {
				return "", false, err
			}
			km, ease := p.AllCold.Robust.Km, p.Ease["robust"]
			if len(p.Nights) > 0 {
				km, _ = p.testKm()
			}
			met = met && (c.name != "Newport" || ease.Spells <= 95 && km <= 146)
			b.line("%s | %d | %.1f | %d | %d | %d | %.1f%% | %.1f | %.1f", c.name, seed, km, ease.Spells, ease.ShortSpells, ease.Hairpins, 100*ease.KeptOn, p.AllCold.Robust.Km, p.LeastKm)
		}
	}
	return "see below", met, nil
}

func planSaltRoutes(b *bench, flags ...string) (planned, error) {
	return b.sudbury(append(flags, "--conventional-where", "material=Salt")...)
}

// county sets a short search of all Sudbury's routes beside one ten times as long.
func (b *bench) county(r row) (string, bool, error) {
	var parts []string
	var runs []figures
	for _, r.budget = range []time.Duration{r.budget, 10 * r.budget} {
		p, err := b.sudbury(append(r.flags(1), "--plain", "--max-time", "3h")...)
		if err != nil {
			return "", false, err
		}
		f := p.AllCold.Robust
		runs, parts = append(runs, f), append(parts, fmt.Sprintf("given %s: %.0f trucks and %.0f km, in %.0f s and %.0f MB", r.budget, f.Trucks, f.Km, p.took.Seconds(), p.megabytes))
	}
	return strings.Join(parts, "; "), runs[0].Trucks <= runs[1].Trucks+1 && runs[0].Km <= 1.03*runs[1].Km, nil
}

// history plans Sudbury's main roads from one depot, on five years of simulated nights at three stations.
func (b *bench) history(r row) (string, bool, error) {
	const nights = 1800
	rng, lines := rand.New(rand.NewPCG(1, 0)), []string{"lon,lat", "-81,46.49", "-81.19,46.57", "-80.85,46.62"}
	for night := range nights {
		lines[0] += time.Date(2010, 1, 1+night, 0, 0, 0, 0, time.UTC).Format("," + time.DateOnly)
		weather := 2 * rng.NormFloat64()
		for i := 1; i < len(lines); i++ {
			lines[i] += fmt.Sprintf(",%.1f", weather+rng.NormFloat64())
		}
	}
	file := filepath.Join(b.work, "stations.csv")
	if err := os.WriteFile(file, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
		return "", false, err
	}
	p, err := b.plan(append(r.flags(1), "--roads", filepath.Join(b.shared, "data", "sudbury", "roads.geojson.gz"), "--roads-where", "LIFECYCLESTATUS=ACT",
		"--salt-where", "MAINTENANCECLASS=1,2,3", "--depot=-80.9326202,46.5055966", "--capacity", "8000", "--temps", file)...)
	if err != nil {
		return "", false, err
	}
	robust, districts := p.testKm()
	return fmt.Sprintf("%.1f km and %.0f trucks against the districts' %.1f and %.0f, in %.0f s and %.0f MB", robust, p.AllCold.Robust.Trucks, districts, p.AllCold.Conventional.Trucks, p.took.Seconds(), p.megabytes),
		robust <= districts && p.took <= 2*r.budget && p.megabytes <= 500, nil
}

// sparing drives Newport's adopted plan on each test night, as it stands and with every offer to spare a truck taken.
func (b *bench) sparing(r row) (string, bool, error) {
	p, err := b.planTown(newport, r.flags(1)...)
	if err != nil {
		return "", false, err
	}
	study, out := b.output("study.gritplan"), filepath.Join(b.work, "tonight")
	if _, err := execute(b.program, "adopt", study, "--name", "Winter"); err != nil {
		return "", false, err
	}
	var totals [2]figures
	var slowest time.Duration
	folder := filepath.Join(b.shared, "data", newport.folder)
	for _, n := range slices.DeleteFunc(p.Nights, func(n night) bool { return !isTest(n) }) {
		for i, spare := range []string{"--spare-all=false", "--spare-all"} {
			night := []string{"--temps", filepath.Join(folder, "nights-test.csv"), "--night", n.Name}
			run, err := execute(b.program, append([]string{"forecast", study, spare, "--out", out}, night...)...)
			if err != nil {
				return "", false, err
			}
			var tonight figures
			text, err := os.ReadFile(filepath.Join(out, "summary.json"))
			if err := cmp.Or(err, json.Unmarshal(text, &tonight)); err != nil {
				return "", false, err
			}
			totals[i].Km, totals[i].Trucks, slowest = totals[i].Km+tonight.Km, totals[i].Trucks+tonight.Trucks, max(slowest, run.took)
			if err := b.check("check_plan.py", append([]string{folder, filepath.Join(out, "routes.geojson"), "--depot=" + newport.depot, "--capacity", capacityKg, "--reach", "6"}, night...)...); err != nil {
				return "", false, err
			}
		}
	}
	return fmt.Sprintf("%.0f turnouts and %.0f km become %.0f and %.0f; a night's sheets take at most %.1f s", totals[0].Trucks, totals[0].Km, totals[1].Trucks, totals[1].Km, slowest.Seconds()), true, nil
}
