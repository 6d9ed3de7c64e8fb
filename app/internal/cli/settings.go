package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"gritplan/app/internal/study"
	"gritplan/geo"
)

// settingFlags change a study. Only those that are given take effect, so that a saved study keeps the rest.
type settingFlags struct {
	set     *pflag.FlagSet
	changes []change
}

type change struct {
	flag  string
	apply func(*study.Study) error
}

// bind adds a flag that sets one field of the study. Help shows a new study's value as the default.
func bind[T any](f *settingFlags, define func(*T, string, T, string), name, usage string, field func(*study.Study) *T) {
	usual := study.New()
	value := field(&usual)
	define(value, name, *value, usage)
	f.on(name, func(s *study.Study) error {
		*field(s) = *value
		return nil
	})
}

func (f *settingFlags) on(flag string, apply func(*study.Study) error) {
	f.changes = append(f.changes, change{flag, apply})
}

// list adds a repeatable flag.
func (f *settingFlags) list(name, usage string, apply func(s *study.Study, values []string) error) {
	values := f.set.StringArray(name, nil, usage+" (repeatable)")
	f.on(name, func(s *study.Study) error { return apply(s, *values) })
}

func (f *settingFlags) apply(s study.Study) (study.Study, error) {
	for _, c := range f.changes {
		if f.set.Changed(c.flag) {
			if err := c.apply(&s); err != nil {
				return s, err
			}
		}
	}
	return s, s.Validate()
}

// addNetwork adds the flags that bear on the network and its salt.
func (f *settingFlags) addNetwork() {
	f.list("depot", "where trucks start and finish: `LON,LAT`", setDepots)
	bind(f, f.set.Float64Var, "snap", "join loose ends that miss a road by up to `METRES` (0: never)", func(s *study.Study) *float64 { return &s.Snap })
	bind(f, f.set.StringVar, "drive-on", "side of the road: `left|right` (default: by where the roads are)", func(s *study.Study) *string { return (*string)(&s.Side) })
	bind(f, f.set.Float64Var, "threshold", "salt roads colder than this many degrees `C`", func(s *study.Study) *float64 { return &s.Spread.Threshold })
	bind(f, f.set.Float64Var, "rate", "spread rate in `G_PER_M2`", func(s *study.Study) *float64 { return &s.Spread.Rate })
	f.list("rate-below", "another rate for colder roads: `C=G_PER_M2`, such as --rate-below=-5=20", setBands)
	simulated := f.set.Bool("simulated", false, "say on pictures and sheets that the data is simulated")
	f.on("simulated", func(s *study.Study) error {
		s.Simulated = *simulated
		return nil
	})
}

func (f *settingFlags) addFleet() {
	f.list("fleet", "trucks of one kind: `COUNTxKG[,depot=N][,large]`, such as 4x6000,large", setTrucks)
	count := f.set.Int("trucks", 0, "use at most `N` trucks (default: as few as will do)")
	f.on("trucks", func(s *study.Study) error { return shareTrucks(s, *count) })
	capacity := f.set.Float64("capacity", study.New().Fleet.Trucks[0].CapacityKg, "salt that a truck holds, in `KG`")
	f.on("capacity", func(s *study.Study) error {
		s.Fleet.Trucks = slices.Clone(s.Fleet.Trucks)
		for i := range s.Fleet.Trucks {
			s.Fleet.Trucks[i].CapacityKg = *capacity
		}
		return nil
	})
	f.list("barn", "a salt barn where trucks may reload: `LON,LAT`", setBarns)
	bind(f, f.set.BoolVar, "reload", "let trucks reload at the depots", func(s *study.Study) *bool { return &s.Fleet.ReloadAtDepots })
	bind(f, f.set.DurationVar, "reload-time", "`TIME` that reloading takes", func(s *study.Study) *time.Duration { return &s.Fleet.ReloadTime })
	bind(f, f.set.DurationVar, "max-time", "`TIME` allowed from the depot to the last salted metre (0: no limit)", func(s *study.Study) *time.Duration { return &s.Fleet.MaxTime })
	bind(f, f.set.BoolVar, "to-return", "count --max-time to the truck's return", func(s *study.Study) *bool { return &s.Fleet.ToReturn })
	bind(f, f.set.DurationVar, "priority-time", "`TIME` allowed for priority roads (0: no limit)", func(s *study.Study) *time.Duration { return &s.Fleet.PriorityTime })
	f.list("speed", "km/h on a class of road, or on all: `CLASS=SALTING/TRAVEL`", setSpeeds)
}

func (f *settingFlags) addPreferences() {
	number := func(name, usage string, field func(*study.Preferences) *float64) {
		bind(f, f.set.Float64Var, name, usage, func(s *study.Study) *float64 { return field(&s.Preferences) })
	}
	bind(f, f.set.StringVar, "run", "`skip|whole`: leave out warm roads, or drive in full each route that has a cold one", func(s *study.Study) *string { return (*string)(&s.Preferences.Run) })
	number("u-turn-cost", "cost of turning round, in `METRES`", func(p *study.Preferences) *float64 { return &p.UTurnCost })
	number("crossing-cost", "cost of a turn across oncoming traffic, in `METRES`", func(p *study.Preferences) *float64 { return &p.CrossingCost })
	number("truck-cost", "cost of sending a truck out for a night, in `METRES`", func(p *study.Preferences) *float64 { return &p.TruckCost })
	number("even", "`WEIGHT` from 0 to 1 for even route times", func(p *study.Preferences) *float64 { return &p.Even })
	number("compact", "`WEIGHT` from 0 to 1 for compact routes", func(p *study.Preferences) *float64 { return &p.Compact })
	number("familiar", "`WEIGHT` from 0 to 1 for staying close to the conventional plan", func(p *study.Preferences) *float64 { return &p.Familiar })
	locks := f.set.IntSlice("lock", nil, "keep these `ROUTES` of a saved study as they are, and unlock the rest")
	f.on("lock", func(s *study.Study) error { return setLocks(s, *locks) })
}

func (f *settingFlags) addSearch() {
	bind(f, f.set.StringVar, "method", "search `METHOD`: "+methodNames(), func(s *study.Study) *string { return (*string)(&s.Search.Method) })
	bind(f, f.set.BoolVar, "worst-night", "plan for the night that is furthest above its own best, not for the mean (eda always does)", func(s *study.Study) *bool { return &s.Search.WorstNight })
	f.addBudget()
}

func (f *settingFlags) addBudget() {
	bind(f, f.set.DurationVar, "time", "`TIME` for the whole search", func(s *study.Study) *time.Duration { return &s.Search.Time })
	f.on("time", func(s *study.Study) error {
		if f.set.Changed("iterations") {
			return errors.New("give --time or --iterations, not both")
		}
		s.Search.Iterations = 0
		return nil
	})
	bind(f, f.set.IntVar, "iterations", "search for `N` iterations in place of a time, to get the same plan each run", func(s *study.Study) *int { return &s.Search.Iterations })
	bind(f, f.set.Uint64Var, "seed", "random seed `N`", func(s *study.Study) *uint64 { return &s.Search.Seed })
	bind(f, f.set.IntVar, "threads", "use `N` cores (default: all)", func(s *study.Study) *int { return &s.Search.Threads })
}

func numbers(text, separator string) (values []float64, ok bool) {
	for part := range strings.SplitSeq(text, separator) {
		value, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

func setDepots(s *study.Study, values []string) error {
	for len(s.Fleet.Depots) > len(values) {
		*s = s.WithoutDepot(len(s.Fleet.Depots) - 1)
	}
	for i, text := range values {
		point, err := parsePoint("depot", text)
		if err != nil {
			return err
		}
		*s = s.WithDepot(i, point)
	}
	return nil
}

func setBarns(s *study.Study, values []string) error {
	s.Fleet.Barns = nil
	for _, text := range values {
		point, err := parsePoint("barn", text)
		if err != nil {
			return err
		}
		*s = s.WithBarn(point)
	}
	return nil
}

func setBands(s *study.Study, values []string) error {
	s.Spread.Bands = nil
	for _, text := range values {
		pair, ok := numbers(text, "=")
		if !ok || len(pair) != 2 {
			return fmt.Errorf("--rate-below %q: write a temperature and a rate, such as --rate-below=-5=20", text)
		}
		s.Spread.Bands = append(s.Spread.Bands, study.Band{Below: pair[0], Rate: pair[1]})
	}
	return nil
}

func setTrucks(s *study.Study, values []string) error {
	s.Fleet.Trucks = nil
	for _, text := range values {
		parts := strings.Split(text, ",")
		wrong := fmt.Errorf("--fleet %q: write a count and a capacity in kg, then depot=N or large if need be, such as 4x6000,depot=2,large", text)
		size, ok := numbers(parts[0], "x")
		if !ok || len(size) != 2 || size[0] != math.Trunc(size[0]) {
			return wrong
		}
		kind := study.Trucks{Count: int(size[0]), CapacityKg: size[1]}
		for _, part := range parts[1:] {
			depot, err := strconv.Atoi(strings.TrimPrefix(part, "depot="))
			switch {
			case part == "large":
				kind.Large = true
			case err == nil:
				kind.Depot = depot - 1
			default:
				return wrong
			}
		}
		s.Fleet.Trucks = append(s.Fleet.Trucks, kind)
	}
	return nil
}

// shareTrucks spreads a number of trucks evenly over the kinds, of which there is one for each depot unless the user made more.
func shareTrucks(s *study.Study, count int) error {
	kinds := slices.Clone(s.Fleet.Trucks)
	if count < 0 || count > 0 && count < len(kinds) {
		return fmt.Errorf("--trucks %d: give at least %d, one for each depot and kind of truck, or 0 for as few as will do", count, len(kinds))
	}
	for i := range kinds {
		kinds[i].Count = (count + len(kinds) - 1 - i) / len(kinds)
	}
	s.Fleet.Trucks = kinds
	return nil
}

func setSpeeds(s *study.Study, values []string) error {
	for _, text := range values {
		name, rest, _ := strings.Cut(text, "=")
		speeds, ok := numbers(rest, "/")
		var names []string
		for class := range s.Fleet.Speeds {
			if names = append(names, geo.Class(class).String()); ok && len(speeds) == 2 && (name == names[class] || name == "all") {
				s.Fleet.Speeds[class] = study.Speed{Salting: speeds[0], Travel: speeds[1]}
			}
		}
		if !ok || len(speeds) != 2 || name != "all" && !slices.Contains(names, name) {
			return fmt.Errorf("--speed %q: write a class and two speeds, such as primary=40/60. The classes are: all, %s", text, strings.Join(names, ", "))
		}
	}
	return nil
}

func setLocks(s *study.Study, routes []int) error {
	if s.Robust == nil {
		return errors.New("--lock needs a saved study that already has routes")
	}
	for _, route := range routes {
		if route < 1 || route > len(s.Robust.Routes) {
			return fmt.Errorf("--lock %d: the study's routes run from 1 to %d", route, len(s.Robust.Routes))
		}
	}
	for i := range s.Robust.Routes {
		*s = s.WithLock(i, slices.Contains(routes, i+1))
	}
	return nil
}
