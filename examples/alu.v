// An 8-bit ALU, as behavioural Verilog.
module alu(input [7:0] a, b, input [1:0] op, output reg [15:0] y, output zero);
  always @* case (op)
    0: y = a + b;
    1: y = a - b;
    2: y = a * b;
    3: y = a << b[2:0];
  endcase
  assign zero = y == 0;
endmodule
