package network

import (
	"slices"
	"testing"
)

const fourVariables = `<array id="x" size="[4]">0..3</array>`

func different(values ...int) int { return len(slices.Compact(slices.Sorted(slices.Values(values)))) }

func occurring(value int, values ...int) int {
	return len(values) - len(slices.DeleteFunc(values, func(x int) bool { return x == value }))
}

// meanings has constraints on fourVariables, each with what it should say.
var meanings = map[string]func(a, b, c, d int) bool{
	"<intension><function> eq( dist(x[0],x[1]), sqr(x[2]), mod(x[3],2) ) </function></intension>": func(a, b, c, d int) bool { return max(a-b, b-a) == c*c && c*c == d%2 },
	"<intension>iff(in(x[0],set(1,3)),notin(x[1],set()),ge(div(x[2],x[3]),1))</intension>":        func(a, _, c, d int) bool { return a%2 == 1 && d > 0 && c >= d },
	"<intension>imp(ne(x[0],x[1],x[2]),eq(if(x[3],neg(x[0]),x[1]),-1))</intension>":               func(a, b, c, d int) bool { return different(a, b, c) < 3 || d != 0 && a == 1 },

	"<extension><list>x[2] x[0]</list><supports>(1,*) ( 2 , 3 )(9,0)(-1,0)</supports></extension>": func(a, _, c, _ int) bool { return c == 1 || c == 2 && a == 3 },
	"<extension><list>x[1]</list><conflicts>0 2..9</conflicts></extension>":                        func(_, b, _, _ int) bool { return b == 1 },
	"<extension><list>x[0..1]</list><supports/></extension>":                                       func(_, _, _, _ int) bool { return false },
	"<instantiation><list>x[1..3]</list><values>2x2 0</values></instantiation>":                    func(_, b, c, d int) bool { return b == 2 && c == 2 && d == 0 },
	"<clause>x[0] not(x[1])</clause>":                                                              func(a, b, _, _ int) bool { return a != 0 || b == 0 },

	"<allDifferent>x[]</allDifferent>":                                                   func(a, b, c, d int) bool { return different(a, b, c, d) == 4 },
	"<allDifferent>x[0] add(x[1], 1)</allDifferent>":                                     func(a, b, _, _ int) bool { return a != b+1 },
	"<allDifferent><list>x[0..1]</list><except>0</except></allDifferent>":                func(a, b, _, _ int) bool { return a != b || a == 0 },
	"<allDifferent><list>x[0..1]</list><list>x[2..3]</list></allDifferent>":              func(a, b, c, d int) bool { return a != c || b != d },
	"<allDifferent><matrix>(x[0],x[1])(x[2],x[3])</matrix></allDifferent>":               func(a, b, c, d int) bool { return a != b && c != d && a != c && b != d },
	"<allEqual>x[1..3]</allEqual>":                                                       func(_, b, c, d int) bool { return b == c && c == d },
	"<ordered><list>x[]</list><operator>ge</operator></ordered>":                         func(a, b, c, d int) bool { return a >= b && b >= c && c >= d },
	"<ordered><list>x[0..1]</list><lengths>1</lengths><operator>lt</operator></ordered>": func(a, b, _, _ int) bool { return a+1 < b },
	"<lex><list>x[0..1]</list><list>x[2..3]</list><operator>gt</operator></lex>":         func(a, b, c, d int) bool { return 4*a+b > 4*c+d },
	"<lex><matrix>(x[0],x[1])(x[2],x[3])</matrix><operator>le</operator></lex>":          func(a, b, c, d int) bool { return 4*a+b <= 4*c+d && 4*a+c <= 4*b+d },

	"<sum><list>x[0..2]</list><coeffs>2 -1 x[0]</coeffs><condition>(le,x[3])</condition></sum>": func(a, b, c, d int) bool { return 2*a-b+a*c <= d },
	"<sum><list>x[]</list><condition>(notin,3..9)</condition></sum>":                            func(a, b, c, d int) bool { return a+b+c+d < 3 || a+b+c+d > 9 },
	"<count><list>x[0..2]</list><values>1 x[3]</values><condition>(in,{0,3})</condition></count>": func(a, b, c, d int) bool {
		return (a == 1 || a == d) == (b == 1 || b == d) && (b == 1 || b == d) == (c == 1 || c == d)
	},
	"<nValues><list>x[0..2]</list><except>0</except><condition>(eq,x[3])</condition></nValues>": func(a, b, c, d int) bool { return different(0, a, b, c)-1 == d },
	"<cardinality><list>x[0..2]</list><values closed='true'>0 1 2</values><occurs>x[3] 1..2 0</occurs></cardinality>": func(a, b, c, d int) bool {
		return max(a, b, c) == 1 && occurring(0, a, b, c) == d && d > 0
	},
	"<minimum><list>x[0..2]</list><condition>(eq,x[3])</condition></minimum>": func(a, b, c, d int) bool { return min(a, b, c) == d },
	"<maximum><list>x[]</list><condition>(ne,2)</condition></maximum>":        func(a, b, c, d int) bool { return max(a, b, c, d) != 2 },

	"<element><list startIndex='1'>x[0] x[1]</list><index>x[2]</index><value>x[3]</value></element>": func(a, b, c, d int) bool { return c == 1 && a == d || c == 2 && b == d },
	"<element><list>x[0..1]</list><condition>(gt,x[3])</condition></element>":                        func(a, b, _, d int) bool { return max(a, b) > d },
	"<element><matrix>(0,1,2)(3,3,0)</matrix><index>x[0..1]</index><value>x[2]</value></element>":    func(a, b, c, _ int) bool { return a < 2 && b < 3 && c == []int{0, 1, 2, 3, 3, 0}[3*a+b] },
	"<channel>x[]</channel>": func(a, b, c, d int) bool {
		x := []int{a, b, c, d}
		return x[a] == 0 && x[b] == 1 && x[c] == 2 && x[d] == 3
	},
	"<channel><list>x[0]</list><list>x[1..2]</list></channel>":   func(a, b, c, _ int) bool { return a == 0 && b == 0 || a == 1 && c == 0 },
	"<channel><list>x[0..1]</list><value>x[2]</value></channel>": func(a, b, c, _ int) bool { return c == 0 && a == 1 && b != 1 || c == 1 && b == 1 && a != 1 },

	"<noOverlap><origins>x[0..1]</origins><lengths>2 x[2]</lengths></noOverlap>":                    func(a, b, c, _ int) bool { return c == 0 || a+2 <= b || b+c <= a },
	"<noOverlap><origins>(x[0],x[1])(x[2],x[3])</origins><lengths>(2,1)(2,1)</lengths></noOverlap>": func(a, b, c, d int) bool { return max(a-c, c-a) >= 2 || b != d },
	"<cumulative><origins>x[0..1]</origins><lengths>2 1</lengths><heights>x[2] 2</heights><condition>(le,3)</condition></cumulative>": func(a, b, c, _ int) bool {
		return c < 2 || b < a || b > a+1
	},
	"<regular><list>x[]</list><transitions>(e,0,e)(e,1,o)(o,0,o)(o,1,e)(o,1,z)</transitions><start>e</start><final>o</final></regular>": func(a, b, c, d int) bool {
		return max(a, b, c, d) < 2 && (a+b+c+d)%2 == 1
	},
	"<mdd><list>x[0..1]</list><transitions>(r,0,m)(r,2,n)(m,1,t)(n,2,t)(n,3,t)</transitions></mdd>": func(a, b, _, _ int) bool { return a == 0 && b == 1 || a == 2 && b >= 2 },

	"<slide><list>x[]</list><intension>lt(%0,%1)</intension></slide>":                                    func(a, b, c, d int) bool { return a < b && b < c && c < d },
	"<slide circular='true'><list offset='2'>x[]</list><intension>lt(%0,add(%1,%2))</intension></slide>": func(a, b, c, d int) bool { return a < b+c && c < d+a },
	"<group><sum><list>%...</list><condition>(eq,%0)</condition></sum><args>2 x[0..1]</args><args>x[3] x[1..2]</args></group>": func(a, b, c, d int) bool {
		return a+b == 2 && b+c == d
	},
	"<group><extension><list>%1 %0</list><supports>(0,1)(1,2)</supports></extension><args>x[0..1]</args><args>x[1..2]</args></group>": func(a, b, c, _ int) bool {
		return a == 2 && b == 1 && c == 0
	},
}

func TestXCSP3ConstraintsMeanWhatTheyShould(t *testing.T) {
	for constraint, holds := range meanings {
		n := parse(t, "xcsp", xcsp3(fourVariables, constraint))
		for x := range assignments(n) {
			if got := outcomeOf(n, x).allowed; got != holds(x[0], x[1], x[2], x[3]) {
				t.Errorf("%s is %v at %v", constraint, got, x)
				break
			}
		}
		for _, f := range n.Functions {
			checkUnfolding(t, n, f, []int{2, 0, 3, 1})
		}
	}
}

func TestXCSP3MatrixOfAnArray(t *testing.T) {
	wantSolutions(t, parse(t, "xcsp", xcsp3(`<array id="x" size="[2][2]">0 1</array>`, "<allDifferent><matrix>x[][]</matrix></allDifferent>")), "0110 1001")
}
