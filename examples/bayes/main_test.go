package main

func Example() {
	main()
	// Output:
	// after starts=no
	//   P(observations) = 0.1488
	//   P(battery=flat | observations) = 0.6401
	//   P(tank=empty | observations) = 0.3360
	// after lights=bright
	//   P(observations) = 0.0620
	//   P(battery=flat | observations) = 0.1536
	//   P(tank=empty | observations) = 0.7193
}
