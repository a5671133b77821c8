// A timer that is loaded with a number of cycles, and rings when they have passed.
module timer(input clk, load, input [3:0] cycles, output ring);
  reg [3:0] left = 0;
  always @(posedge clk)
    if (load) left <= cycles;
    else if (left != 0) left <= left - 1;
  assign ring = left == 1;
endmodule
