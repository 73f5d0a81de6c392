package search

import (
	"strconv"
	"testing"
)

func TestScoutsFindANearlyBestSurfaceWithoutATree(t *testing.T) {
	row := families(t, "random40")[0]
	crosscap, _ := strconv.Atoi(row["lower"])
	c, _ := triangulations(t, row["code"])
	var found []string
	for _, jobs := range []int{1, 3} {
		opts := Options{Jobs: jobs}
		d, err := newDescent(c.Triangulation, c.Meridians(), opts)
		if err != nil {
			t.Fatal(err)
		}
		lightest := d.best.crosscap()
		if err := d.prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		if err := d.sendScouts(t.Context(), 0, mostBatch); err != nil {
			t.Fatal(err)
		}
		if got := gives(d.best.Surface); got < crosscap || got > crosscap+2 || got >= lightest || !d.best.IsConnected() {
			t.Errorf("%d jobs: the surface gives %d, and the lightest %d", jobs, got, lightest)
		}
		found = append(found, d.best.String())
	}
	if found[0] != found[1] {
		t.Error("the surface depends on the number of cores")
	}
}
