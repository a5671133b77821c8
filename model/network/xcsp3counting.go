package network

import "strings"

// weighted multiplies the terms of a list by the <coeffs> of e, if it has any.
func (r *xcsp3Reader) weighted(e *element) []*Expr {
	terms := r.list(e)
	if e.Child("coeffs") != nil {
		for i, coefficient := range r.parallel(e, "coeffs", len(terms)) {
			terms[i] = r.apply(Mul, coefficient, terms[i])
		}
	}
	return terms
}

func (r *xcsp3Reader) sum(e *element) { r.require(r.condition(e)(r.apply(Add, r.weighted(e)...))) }

// occurrences counts the terms that equal one of values.
func (r *xcsp3Reader) occurrences(terms, values []*Expr) *Expr {
	return r.apply(Add, each(terms, func(term *Expr) *Expr { return r.among(term, values) })...)
}

func (r *xcsp3Reader) count(e *element) {
	r.require(r.condition(e)(r.occurrences(r.list(e), r.terms(r.child(e, "values")))))
}

// nValues counts the terms that differ from all before them.
func (r *xcsp3Reader) nValues(e *element) {
	seen := r.terms(e.Child("except"))
	var isNew []*Expr
	for _, term := range r.list(e) {
		isNew, seen = append(isNew, r.apply(Not, r.among(term, seen))), append(seen, term)
	}
	r.require(r.condition(e)(r.apply(Add, isNew...)))
}

func (r *xcsp3Reader) cardinality(e *element) {
	list, values, occurs := r.list(e), r.terms(r.child(e, "values")), r.words(r.child(e, "occurs"))
	if len(occurs) != len(values) {
		r.failf("<occurs> has %d items for %d values", len(occurs), len(values))
	}
	for i := range values {
		r.require(r.membership(occurs[i])(r.occurrences(list, values[i:i+1])))
	}
	if e.Child("values").Attr("closed") == "true" {
		for _, term := range list {
			r.require(r.among(term, values))
		}
	}
}

func (r *xcsp3Reader) extremum(e *element) { r.require(r.condition(e)(r.call(e.Name[:3], r.list(e)))) }

// boxes reads a list of numbers, or of tuples with one number for each dimension.
func (r *xcsp3Reader) boxes(e *element) [][]*Expr {
	if strings.HasPrefix(strings.TrimSpace(e.Text), "(") {
		return r.matrix(e)
	}
	return r.rectangular(each(r.terms(e), func(term *Expr) []*Expr { return []*Expr{term} }))
}

func (r *xcsp3Reader) noOverlap(e *element) {
	origins, lengths := r.boxes(r.child(e, "origins")), r.boxes(r.child(e, "lengths"))
	if len(origins) != len(lengths) || len(origins[0]) != len(lengths[0]) {
		r.failf("<origins> and <lengths> differ in size")
	}
	for i := range origins {
		for j := range i {
			var apart []*Expr
			for _, pair := range [][2]int{{i, j}, {j, i}} {
				for k, length := range lengths[pair[0]] {
					apart = append(apart, r.apply(Le, r.apply(Add, origins[pair[0]][k], length), origins[pair[1]][k]))
					if e.Attr("zeroIgnored") != "false" {
						apart = append(apart, r.compare(Eq, length, Int(0)))
					}
				}
			}
			r.require(r.apply(Or, apart...))
		}
	}
}

// cumulative tests the load wherever it can rise: where a task starts.
func (r *xcsp3Reader) cumulative(e *element) {
	origins, holds := r.terms(r.child(e, "origins")), r.condition(e)
	lengths, heights := r.parallel(e, "lengths", len(origins)), r.parallel(e, "heights", len(origins))
	if operator := strings.TrimLeft(r.text(e.Child("condition")), "( \t\n"); !strings.HasPrefix(operator, "l") {
		r.failf("<cumulative> is supported with the conditions lt and le")
	}
	ends := make([]*Expr, len(origins))
	for i := range ends {
		ends[i] = r.apply(Add, origins[i], lengths[i])
	}
	for _, time := range origins {
		loads := make([]*Expr, len(origins))
		for i := range loads {
			loads[i] = r.apply(Mul, heights[i], r.apply(And, r.apply(Le, origins[i], time), r.apply(Lt, time, ends[i])))
		}
		r.require(holds(r.apply(Add, loads...)))
	}
}
