package scenario

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const chamber = "walls.outline=[[-12,-4],[12,-4],[12,4],[-12,4]]"

func withWalls(t *testing.T, sets ...string) Scenario {
	t.Helper()
	s, err := Parse("", nil, sets...)
	if err != nil {
		t.Fatal(err)
	}
	assertRoundTrip(t, s)
	return s
}

func fluidArea(s Scenario) (area float64) {
	for _, loop := range WallsOf(s).Loops {
		area += loop.Area()
	}
	return area
}

func TestWallsBoundTheRightFluid(t *testing.T) {
	const cut = (4 - math.Pi) * 0.01 // from the four corners of a rectangle
	for _, c := range []struct {
		sets            []string
		area, halfWidth float64
	}{
		{[]string{"walls.dish=12"}, 144 * math.Pi, 12},
		{[]string{"walls.dish=40", "bacteria.distance=30", "walls.pillars=[{position=[3,2],radius=1}]", "walls.pillars[0].radius=2"}, 1596 * math.Pi, 40},
		{[]string{"walls.channel=3", "arena.half_width=20"}, 240 - cut, 20},
		{[]string{chamber, "walls.rounding=1"}, 192 - 100*cut, 12},
		{[]string{"walls.outline=[[-12,-4],[-12,4],[12,4],[12,-4],[-12,-4]]", "walls.obstacles=[[2,1],[4,1],[4,3],[2,3]]"}, 188, 12},
		{[]string{"walls.outline=[[[2,1],[4,1],[4,3],[2,3]], [[-12,-4],[12,-4],[12,4],[-12,4]]]", "walls.outline[0][0][0]=2"}, 188, 12},
		{[]string{"scales.radius=10 um", `walls.obstacles=[["20 um",1],[4,1],[4,3],[2,3]]`, "walls.obstacles[0][1][0]=40 um"}, cut - 4, 25},
	} {
		s := withWalls(t, c.sets...)
		if got := fluidArea(s); !(math.Abs(got-c.area) <= 1e-9) || WallsOf(s).Enclosed != (c.area > 0) || !(math.Abs(HalfWidthOf(s)-c.halfWidth) <= 1e-12) {
			t.Errorf("%v: area %v within %v, want %v within %v", c.sets, got, HalfWidthOf(s), c.area, c.halfWidth)
		}
	}
}

func TestWallsAreBuiltOnceAndFollowAChange(t *testing.T) {
	s := withWalls(t, chamber)
	replicate, err := With(s.Clone(), "seed=2")
	if err != nil || WallsOf(replicate) != WallsOf(s) {
		t.Errorf("the walls were built again; error: %v", err)
	}
	if replicate.Walls.Outline[0][1][0] = 20; !(fluidArea(replicate) >= fluidArea(s)+30) {
		t.Errorf("areas %v and %v", fluidArea(replicate), fluidArea(s))
	}
}

func TestBadGeometrySaysWhere(t *testing.T) {
	const pillar = "walls.pillars=[{position=[4,0],radius=1}]"
	for want, sets := range map[string][]string{
		"in a wall, at [10, 0]; allowed: a ring in the fluid, such as bacteria.distance = 3.5": {"walls.dish=6"},

		"only 1.04 radii from the wall at [0, 1.04]":                {"walls.channel=1.04", "cell.position=[0,1e-9]"},
		"in a wall; the nearest fluid is at [12, 0]":                {"walls.dish=12", "cell.position=[13,0]"},
		"cell.position = [30, 0] is outside the arena":              {"cell.position=[30,0]"},
		"(item 2) at [0, 5] is too close to cell.others (item 1)":   {"cell.others=[{position=[0,3]},{position=[0,5]}]"},
		"inside cell.others (item 1), at [10, 0]":                   {"cell.others=[{position=[10,0.5]}]"},
		"[5, 5] starts inside the cell":                             {"cell.position=[5,5]", "bacteria.positions=[[0,0],[5,5]]"},
		"(item 1) = [4, 0.5] starts in a wall":                      {pillar, "bacteria.positions=[[4,0.5]]"},
		"arrivals (item 1) is in a wall, at [4, 0]":                 {pillar, "bacteria.arrivals=[{time=1,position=[4,0]}]"},
		"sources (item 1) is in a wall, at [4, 0]":                  {pillar, "signal.sources=[{position=[4,0]}]"},
		"probes (item 1) is in a wall, at [0, 5]":                   {chamber, "signal.probes=[[0,5]]"},
		"is nearly all in walls":                                    {chamber, "bacteria.region=[[0,3.9],[9,9]]"},
		"crosses or touches itself at [4, 4]":                       {"walls.obstacles=[[3,3],[5,5],[5,3],[3,5]]"},
		"(item 2) crosses or touches walls.pillars (item 1) at [5,": {"walls.pillars=[{position=[4,0],radius=1},{position=[6,0],radius=1}]"},
		"(item 1) crosses or touches walls.channel at [4, ":         {"walls.channel=1.5", "walls.pillars=[{position=[4,0],radius=1.5}]"},
		"lies inside walls.obstacles (item 1)":                      {pillar, "walls.obstacles=[[2,-2],[6,-2],[6,2],[2,2]]"},
		"lies outside the fluid of walls.outline":                   {chamber, "walls.pillars=[{position=[0,9],radius=1}]"},
		"doubles back on itself at [6, 3]":                          {"walls.obstacles=[[3,3],[6,3],[4,3],[4,5]]"},
		"encloses no area":                                          {"walls.obstacles=[[3,3],[3,3],[3,3]]"},
		"not within 10000 of the origin, at [nan, 3]":               {"walls.obstacles=[[3,3],[nan,3],[3,5]]"},
		"a length of 4398.23 radii":                                 {"walls.dish=700"},
		"walls.image needs walls.pixel_size":                        {"walls.image=[[-9,-9],[9,-9],[0,9]]"},
		"walls.channel encloses the fluid":                          {"walls.dish=12", "walls.channel=3"},
		"half_width = 30 would have no effect":                      {"walls.dish=12", "arena.half_width=30"},
		"signal.background of at least 6,":                          {"walls.dish=12", "signal.gradient=[0.3,0.4]", "signal.background=5.9"},
		`"conformal" cannot simulate walls`:                         {"walls.dish=12", "numerics.solver=conformal"},
		`"voronoi" cannot simulate several cells`:                   {"cell.others=[{position=[0,3]}]", "numerics.solver=voronoi"},
		"starts the cell only at the origin":                        {"cell.position=[1,0]", "numerics.solver=voronoi"},
	} {
		if _, err := Parse("", nil, sets...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v\nwant %s", sets, err, want)
		}
	}
	withWalls(t, "walls.dish=12", "signal.gradient=[0.3,0.4]", "signal.background=6")
	withWalls(t, "walls.channel=1.05", "cell.others=[{position=[2.05,0], heading=180}]")
}

func TestTheSolverFollowsTheScenario(t *testing.T) {
	walled, err := Parse("s.toml", Starter(), "walls.dish=12")
	if err != nil || SolverOf(walled) != SolverGrid || strings.Contains(string(walled.TOML()), "conformal") {
		t.Fatalf("%s\nerror: %v", walled.TOML(), err)
	}
	for set, want := range map[string]Solver{"walls.dish=0": SolverConformal, "walls.channel=3": SolverGrid} {
		if s, err := Parse("s.toml", walled.TOML(), set); err != nil || SolverOf(s) != want || s.Walls.Dish != 0 {
			t.Errorf("%s: %v, %v", set, SolverOf(s), err)
		}
	}
	if _, err := Parse("s.toml", []byte("numerics.solver='voronoi'"), "walls.dish=12"); err == nil {
		t.Error("the file's solver was dropped")
	}
	moved := withWalls(t, "cell.position=[3,4]", "bacteria.count=2")
	if SolverOf(moved) != SolverConformal || !slices.Equal(moved.Starts(), []Point{{13, 4}, {-7, 4}}) {
		t.Errorf("%v, with bacteria at %v", SolverOf(moved), moved.Starts())
	}
}

func TestARegionScattersOverFreeFluid(t *testing.T) {
	s := withWalls(t, "walls.dish=6", "cell.others=[{position=[3,0]}]", "bacteria.region=[[-6,-6],[6,6]]", "bacteria.count=500")
	for _, p := range s.Starts() {
		if r := math.Hypot(p[0], p[1]); !(r < 6) || !(r > 1.15) || !(math.Hypot(p[0]-3, p[1]) > 1.15) {
			t.Errorf("a bacterium starts at %v", p)
		}
	}
}

func TestPreyThatIsCutOffGetsAWarning(t *testing.T) {
	const prey = "bacteria.positions=[[10,0],[-11.9,3.9]]"
	for want, sets := range map[string][]string{
		"leads to the bacterium at [10, 0]": {chamber, prey, "walls.pillars=[{position=[5,0],radius=2.1}]"},
		"":                                  {chamber, prey, "walls.pillars=[{position=[5,0],radius=1.85}]"},
		"(0.6 radii, with walls.gap) leads to the bacterium at [10, 0]": {living, chamber, "bacteria.positions=[[10,0]]", "walls.obstacles=[[4,-3.8],[9,-3.8],[9,3.8],[4,3.8]]"},
	} {
		if got := ReachWarning(withWalls(t, sets...)); !strings.HasSuffix(got, want) || (got == "") != (want == "") {
			t.Errorf("%v: %q", sets, got)
		}
	}
}

func TestOutlinesComeFromAFileThatIsNotNeededAgain(t *testing.T) {
	want := [][]Point{{{2, 1}, {4, 1}, {4, 3}}, {{-2, 1}, {-4, 1}, {-4, 3}}}
	for _, c := range []struct{ table, value string }{
		{"2,1\n4,1\n4,3\n\n-2,1\n-4,1\n-4,3\n-2,1\n", `"o.csv"`},
		{"id;Shape;x (um);y (um)\n1;a;20;10\n\n2;a;40;10\n3;a;40;30\n4;b;-20;10\n5;b;-40;10\n6;b;-40;30\n", `"o.csv"` + "\nscales.radius='10 um'"},
		{"x,y\n4,2\n8,2\n8,6\n\n-4,2\n-8,2\n-8,6\n", `{file="o.csv", pixel_size="0.5 radii"}`},
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "o.csv"), []byte(c.table), 0o600); err != nil {
			t.Fatal(err)
		}
		s, err := Parse(filepath.Join(dir, "s.toml"), []byte("walls.obstacles="+c.value))
		if err != nil || !slices.EqualFunc(s.Walls.Obstacles, want, slices.Equal) {
			t.Fatalf("%s: %v, %v", c.table, s.Walls.Obstacles, err)
		}
		assertRoundTrip(t, s)
	}
}
