-- Warns of data that no block uses, before a restart marker or after the last
-- MCU. That is how a wrong size, wrong tables or a repeated packet shows when
-- the bits still form valid codes. A few bytes pass for padding; before a
-- restart marker they must be all ones, as some webcams send.
--
-- When an interval ends, some of those bytes are in the loop and the queue, and
-- the others are still to come. The sum is the same however the streams stall.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_leftover_check is
  port (
    clk        : in  std_logic;
    reset      : in  std_logic;
    starts     : in  std_logic;  -- one clock, as a scan starts
    flushed    : in  std_logic;  -- one clock: the interval's last symbol is being checked
    between    : in  std_logic;  -- from the next clock until another interval opens
    draining   : in  std_logic;
    damaged    : in  std_logic;
    -- the queue
    in_hand    : in  unsigned(3 downto 0);
    queued     : in  unsigned(queue_bits - 1 downto 0);
    -- the unstuffer
    push       : in  std_logic;  -- a data byte enters the queue
    both       : in  std_logic;  -- and a second one, which happens only until flushed
    ones       : in  unsigned(2 downto 0);
    stopped    : in  std_logic;
    at_restart : in  std_logic;
    left_over  : out std_logic);  -- stays high until the next scan starts
end entity;

architecture rtl of tilthuff_leftover_check is
  constant consistent : boolean :=
    require(padding_bytes <= 7, "padding_bytes must be at most 7, as far as ones counts");

  signal count  : unsigned(3 downto 0)          := (others => '0');
  signal stored : unsigned(queue_bits downto 0) := (others => '0');  -- joins count a clock later

  -- Nothing counts in a damaged interval, or after the marker that ends the scan.
  signal sealed, warned : std_logic := '0';
begin
  left_over <= warned;

  process (clk)
    variable sum    : unsigned(4 downto 0);
    variable excess : std_logic;
  begin
    if rising_edge(clk) then
      sum    := gate_sum(count, stored(3 downto 0), push);
      excess := flag(stored(queue_bits downto 4) /= 0 or sum > padding_bytes or (sum(2 downto 0) > ones and draining = '0'));
      if flushed = '1' then
        count  <= in_hand;
        stored <= queued & push;
        if both = '1' then
          stored <= (queued + 1) & '0';
        end if;
        sealed <= '0';
      elsif between = '1' then
        count  <= sum(3 downto 0);
        stored <= (others => '0');
        sealed <= sealed or damaged or (draining and stopped and not at_restart);
      end if;
      warned <= (warned or (between and excess and not sealed and not damaged)) and not starts;

      if reset = '1' then
        sealed <= '1';
        warned <= '0';
      end if;
    end if;
  end process;
end architecture;
