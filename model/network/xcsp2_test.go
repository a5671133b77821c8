package network

import (
	"strings"
	"testing"
)

const sampleXCSP2 = `<?xml version="1.0"?>
<instance>
<presentation format="XCSP 2.1" type="WCSP"/>
<domains><domain name="D">-1 1..2</domain><domain name="S">0-5 thé</domain></domains>
<variables><variable name="1" domain="D"/><variable name="b" domain="D"/><variable name="c" domain="S"/></variables>
<relations>
<relation name="R" semantics="conflicts">-1 0-5|2 thé |
7 thé</relation>
<relation name="P" semantics="soft" defaultCost="1">5: 1 1|7 7|2 2|99:-1 -1</relation>
</relations>
<predicates><predicate name="below"><parameters>int X int Y int K</parameters>
<expression><functional>le(X, add(Y, K))</functional></expression></predicate></predicates>
<constraints initialCost="2" maximalCost="99">
<constraint scope="1 c" reference="R"/>
<constraint scope="1 b" reference="P"/>
<constraint scope="1 b" reference="below"><parameters>1 b 0</parameters></constraint>
</constraints>
</instance>
`

func xcsp2(relations, constraint string) string {
	return `<instance><domains><domain name="D">1..2</domain></domains><variables>` + repeated(3, `<variable name="xTHIS" domain="D"/>`) +
		"</variables>\n<relations>" + relations + "</relations>\n<constraints>" + constraint + "</constraints></instance>"
}

func TestXCSP2(t *testing.T) {
	wantSolutions(t, parse(t, "xcsp", sampleXCSP2), "-11thé:3 -12thé:3 110-5:7 11thé:7 120-5:3 12thé:3 220-5:7")
	for constraint, want := range map[string]string{
		`scope="x0 x1" reference="global:allDifferent">`:                                                 "121 122 211 212",
		`scope="x0 x1" reference="global:allDifferent"><parameters>[ x0 x1 1 ]</parameters>`:             "",
		`scope="x0 x1" reference="global:weightedSum"><parameters>[{2 x0} {-1 x1}] <gt/> 2</parameters>`: "211 212",
		`scope="x0 x1 x2" reference="global:element"><parameters>x0 [ x1 2 ] x2</parameters>`:            "111 122 212 222",
		`scope="x0 x0 x2" reference="R">`:                                                                "112 122",
	} {
		wantSolutions(t, parse(t, "xcsp", xcsp2(`<relation name="R" semantics="supports">1 1 2|1 2 1</relation>`, "<constraint "+constraint+"</constraint>")), want)
	}
}

func TestXCSP2Faults(t *testing.T) {
	const use = `<constraint scope="x0 x1" reference="R"/>`
	wantFaults(t, "xcsp", map[string]string{
		xcsp2("", use): `f:3: there is no relation or predicate "R"`,
		xcsp2("", `<constraint scope="x0" reference="global:cumulative"/>`):              `f:3: the constraint "global:cumulative" is not supported`,
		xcsp2("<relation name='R' semantics='supports'>1 1|\n2</relation>", use):         "f:3: a tuple has 1 values for 2 variables",
		xcsp2("<relation name='R' semantics='supports'>1 1 1</relation>", use):           "f:2: a tuple has more than 2 values",
		xcsp2("<relation name='R' semantics='supports'>1 one</relation>", use):           `f:2: expected a value or "*" in a tuple, found "one"`,
		xcsp2("<relation name='R' semantics='supports'><tuple/></relation>", use):        "f:2: the element <tuple> is not supported",
		xcsp2("<relation name='R' semantics='soft' defaultCost='0'>1 1</relation>", use): "f:2: the first tuple of a soft relation needs a cost",
		xcsp2("<relation name='R' semantics='likes'/>", use):                             "f:2: expected the semantics",
		strings.Replace(sampleXCSP2, "WCSP", "QCSP", 1):                                  `type "QCSP" are not supported`,
	})
}

func FuzzXCSP2(f *testing.F) {
	fuzz(f, "xcsp", sampleXCSP2, xcsp2("", `<constraint scope="x0" reference="global:weightedSum"><parameters>[{2 x0}]<gt/>2</parameters></constraint>`))
}
