package compile

import "github.com/ddtool/dd"

// A route is a kind, and a method that builds it.
type route struct {
	kind   Kind
	method Method
}

// A backend builds the roots of a job whose variables are declared and whose
// parts are ready.
//
// For a Boolean kind each part is a formula or gates, and Apply and Buckets go
// through a [builder]. TopDown gets a job that has a [job.formula]. For MDDs and
// AOMDDs a part may also be a network, and TopDown gets a job that has a
// [job.network].
type backend func(j *job) []dd.Diagram

var backends = map[route]backend{
	{BDD, Apply}:     buildBDD,
	{BDD, Buckets}:   buildBDD,
	{BDD, TopDown}:   (*job).searchBDD,
	{MDD, Apply}:     func(j *job) []dd.Diagram { return diagrams(j.buildMDD(false)...) },
	{MDD, Buckets}:   func(j *job) []dd.Diagram { return diagrams(j.buildMDD(true)...) },
	{AOMDD, Apply}:   (*job).joinAOMDD,
	{AOMDD, Buckets}: (*job).joinAOMDD,
	{AOMDD, TopDown}: (*job).searchAOMDD,
	{SDD, Apply}:     applySDD,
	{SDD, Buckets}:   bucketSDD,
	{SDD, TopDown}:   (*job).searchSDD,
	{DNNF, Apply}:    freeThroughOBDD,
	{DNNF, TopDown}:  (*job).searchCircuit,
	{FBDD, Apply}:    freeThroughOBDD,
	{FBDD, TopDown}:  (*job).searchCircuit,
}

func diagrams[F dd.Diagram](functions ...F) []dd.Diagram {
	roots := make([]dd.Diagram, len(functions))
	for i, f := range functions {
		roots[i] = f
	}
	return roots
}
