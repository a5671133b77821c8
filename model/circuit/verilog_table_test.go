package circuit

import "testing"

const abcTables = `module lut3 #( parameter TT = 8'h0 ) ( input [2:0] in, output out );
  assign out = TT[in];
endmodule
module m(input a, b, c, output x, y, z);
  lut3 #(8'hd8) lut_0 ( { c, b, a }, x );
  lut3 #(8'h11) lut_1 ( { 1'b0, b, a }, y );
  \$lut #(.LUT(4'h4), .WIDTH(32'd2)) g (.A({ c, a }), .Y(z));
endmodule`

func TestVerilogLookUpTables(t *testing.T) {
	checkFunction(t, mustParse(t, "verilog", abcTables), func(x int) int {
		return 0xd8>>x&1 | 0x11>>(x&3)&1<<1 | x>>2&^x&1<<2
	})
	checkErrors(t, "verilog", map[string]string{
		"module m #(parameter N = 3) (input a, output y); endmodule":                                   "a parameter is behavioural",
		"module t #(parameter TT = 2'h0) (input [0:0] in, output out); assign out = TT[in]; endmodule": "no module",
		verilogModule("other #(3) g(a, y);"):                                                           "a parameter is behavioural",
		verilogModule(`\$lut #(.LUT(1), .WIDTH(40)) g(.A(a), .Y(y));`):                                 "from 1 to 15 inputs",
		verilogModule(`\$lut #(.LUT(a), .WIDTH(1)) g(.A(a), .Y(y));`):                                  "not a plain number",
	})
}
