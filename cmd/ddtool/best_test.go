package main

import (
	"fmt"
	"testing"
)

func TestBest(t *testing.T) {
	const prices = "../../examples/phone-prices.txt"
	expect(t, "objective=fewest true_variables=4", "best", phone)
	expect(t, "objective=most true_variables=7", "best", phone, "--by", "most")
	expect(t, "objective=weight weight=0.54", "best", phone, "--weights", phoneWeights)
	expect(t, "objective=cost cost=40", "best", phone, "--costs", prices, "--given", "GPS")
	expect(t, "true_variables=0", "best", "../../examples/bicycle.ddm", "--by", "fewest")
	expect(t, "satisfiable=false assignment=<nil>", "best", phone, "--given", "Pager")
	expect(t, "objective=cost cost=600 kind=<nil>", "best", "../../examples/bicycle.ddm")
	expect(t, "cost=600 kind=aomdd", "best", "../../examples/bicycle.ddm", "--to", "aomdd")
	refuses(t, exitBadInput, "no costs", "best", phone, "--by", "cost")
	refuses(t, exitBadInput, "no use", "best", phone, "--by", "most", "--costs", prices)
	refuses(t, exitBadInput, "unknown", "best", phone, "--by", "taste")
	refuses(t, exitBadInput, "at least 1", "best", phone, "-n", "0")
}

func TestKBestStopAtTheUpperBound(t *testing.T) {
	var costs []any
	for _, solution := range ask(t, "best", "-n", "9", tempFile(t, "m.wcsp", "m 2 2 2 8\n2 2\n1 0 1 1\n1 5\n1 1 0 1\n1 4\n"))["solutions"].([]any) {
		costs = append(costs, solution.(map[string]any)["cost"])
	}
	if fmt.Sprint(costs) != "[1 5 5]" {
		t.Errorf("the costs are %v", costs)
	}
}
