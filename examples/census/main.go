// Census counts the Tjurina numbers in a family of curves with one Milnor number, through germ batch.
// It writes the requests, and with the argument tally it reads the answers:
//
//	go run ./examples/census | germ batch | go run ./examples/census tally
//
// A batch keeps no state, so GNU parallel can spread it over cores, or with --sshlogin over machines:
//
//	go run ./examples/census | parallel --pipe -N 16 germ batch --workers 1 | go run ./examples/census tally
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
)

func main() {
	err := error(nil)
	if slices.Equal(os.Args[1:], []string{"tally"}) {
		err = tally(os.Stdin, os.Stdout)
	} else {
		err = requests(os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// requests adds to x^6 + y^7 every set of the monomials above its Newton diagram that span the moduli.
func requests(w io.Writer) error {
	monomials := []string{"x^2*y^5", "x^3*y^4", "x^4*y^3", "x^3*y^5", "x^4*y^4", "x^4*y^5"}
	type request struct {
		ID    int      `json:"id"`
		Op    string   `json:"op"`
		Polys []string `json:"polys"`
	}
	encoder := json.NewEncoder(w)
	for set := range 1 << len(monomials) {
		f := "x^6+y^7"
		for i, monomial := range monomials {
			if set>>i&1 == 1 {
				f += "+" + monomial
			}
		}
		if err := encoder.Encode(request{set, "tjurina", []string{f}}); err != nil {
			return err
		}
	}
	return nil
}

func tally(r io.Reader, w io.Writer) error {
	counts := map[int64]int{}
	for decoder := json.NewDecoder(r); decoder.More(); {
		var answer struct {
			ID     int
			Result struct{ Tjurina int64 }
			Error  *struct{ Message string }
		}
		if err := decoder.Decode(&answer); err != nil {
			return err
		}
		if answer.Error != nil {
			return fmt.Errorf("request %d: %s", answer.ID, answer.Error.Message)
		}
		counts[answer.Result.Tjurina]++
	}
	for _, tjurina := range slices.Sorted(maps.Keys(counts)) {
		fmt.Fprintf(w, "τ = %d: %d of them\n", tjurina, counts[tjurina])
	}
	return nil
}
