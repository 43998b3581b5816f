-- Part of the testbench. From the end of reset it sends the bytes that a file lists
-- in decimal, several times over and with random stalls. Only the very last has tlast.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.uniform;
use std.textio.all;
use work.tilthuff_config_pkg.all;

entity tilthuff_file_source is
  generic (
    input_file    : string;
    frames        : positive;
    stall_percent : natural;
    seed          : positive);
  port (
    aclk    : in  std_logic;
    aresetn : in  std_logic;
    tdata   : out std_logic_vector(8 * input_bytes - 1 downto 0) := (others => '0');
    tkeep   : out std_logic_vector(input_bytes - 1 downto 0)     := (others => '0');
    tlast   : out std_logic                                      := '0';
    tvalid  : out std_logic                                      := '0';
    tready  : in  std_logic);
end entity;

architecture bench of tilthuff_file_source is
begin
  process
    file picture       : text;
    variable text_line : line;
    variable value     : integer;
    variable seed1     : positive := seed;
    variable seed2     : positive := 1;
    variable chance    : real;
    variable filled    : natural  := 0;
    variable is_last   : boolean;
  begin
    wait until aresetn = '1';
    for frame in 1 to frames loop
      file_open(picture, input_file, read_mode);
      while not endfile(picture) loop
        readline(picture, text_line);
        while text_line'length > 0 loop
          read(text_line, value);
          tdata(8 * filled + 7 downto 8 * filled) <= std_logic_vector(to_unsigned(value, 8));
          filled  := filled + 1;
          is_last := frame = frames and text_line'length = 0 and endfile(picture);
          if filled = input_bytes or is_last then
            loop
              uniform(seed1, seed2, chance);
              exit when chance * 100.0 >= real(stall_percent);
              wait until rising_edge(aclk);
            end loop;
            tkeep  <= std_logic_vector(to_unsigned(2 ** filled - 1, input_bytes));
            tvalid <= '1';
            if is_last then
              tlast <= '1';
            end if;
            wait until rising_edge(aclk) and tready = '1';
            tvalid <= '0';
            filled := 0;
          end if;
        end loop;
      end loop;
      file_close(picture);
    end loop;
    wait;
  end process;
end architecture;
