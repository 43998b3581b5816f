-- Reads SOF (T.81 B.2.2), and keeps what scans need: the size, and each
-- component's id, sampling factors and quantisation table. Factors are held less one.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_frame_header is
  port (
    clk           : in  std_logic;
    -- The marker parser explains the ports from here to complete.
    new_frame     : in  std_logic;
    opens         : in  std_logic;
    strobe        : in  std_logic;
    pair          : in  unsigned(15 downto 0);
    complete      : out std_logic;
    twelve_bit    : out std_logic;
    out_width     : out unsigned(15 downto 0) := (others => '0');
    out_height    : out unsigned(15 downto 0) := (others => '0');
    out_factors   : out unsigned(15 downto 0) := (others => '0');  -- a nibble for each component
    out_largest   : out sampling_factors      := one_by_one;
    out_component : out unsigned(1 downto 0)  := (others => '0');  -- the one being read
    -- The components not yet coded whose id was in pair on the last clock
    candidates    : out unsigned(3 downto 0)  := (others => '0');
    claim         : in  unsigned(3 downto 0);  -- one bit for one clock: a scan codes that component
    frees         : in  std_logic;  -- one clock: every component may be coded again
    out_highest   : out unsigned(1 downto 0)  := (others => '0');  -- of the components
    claimed_table : out unsigned(3 downto 0)  := (others => '0');  -- the claimed one's quantisation table, one-hot
    all_coded     : out std_logic;
    faults        : out fault_set             := (others => '0');
    records       : out record_set            := (others => '0'));
end entity;

architecture rtl of tilthuff_frame_header is
  constant at_precision : natural := 0;
  constant at_height    : natural := 2;  -- the second byte of each
  constant at_width     : natural := 4;
  constant at_count     : natural := 5;
  constant at_id        : natural := 6;
  constant at_sampling  : natural := 7;
  constant at_quantiser : natural := 8;
  constant at_end       : natural := 9;
  signal place          : unsigned(at_end downto 0) := (others => '0');

  signal width, height, factors  : unsigned(15 downto 0) := (others => '0');
  signal ids                     : unsigned(31 downto 0) := (others => '0');
  signal selectors               : unsigned(7 downto 0)  := (others => '0');
  signal largest, uncoded, named : unsigned(3 downto 0)  := (others => '0');
  signal current, highest        : unsigned(1 downto 0)  := (others => '0');
  signal has_sof, is_12_bit      : std_logic             := '0';
  signal fault                   : fault_set             := (others => '0');

  function one_to_four(nibble : unsigned(3 downto 0)) return std_logic is
  begin
    return not nibble(3) and (nibble(2) xor (nibble(1) or nibble(0)));
  end function;
begin
  complete      <= place(at_end);
  twelve_bit    <= is_12_bit;
  out_width     <= width;
  out_height    <= height;
  out_factors   <= factors;
  out_largest   <= factors_of(largest);
  out_component <= current;
  out_highest   <= highest;
  candidates    <= named;
  all_coded     <= not any_of(uncoded);
  faults        <= fault;

  records(frame_start)      <= '0';
  records(frame_precision)  <= strobe and place(at_precision);
  records(frame_height)     <= strobe and place(at_height);
  records(frame_width)      <= strobe and place(at_width);
  records(frame_components) <= strobe and place(at_count);
  records(component_id)     <= strobe and place(at_id);
  records(component_format) <= strobe and place(at_quantiser);
  records(frame_end downto quantiser) <= (others => '0');

  process (claim, selectors)
    variable selector : unsigned(1 downto 0);
  begin
    selector := "00";
    for i in 0 to 3 loop
      selector := selector or only_if(claim(i), selectors(2 * i + 1 downto 2 * i));
    end loop;
    for i in 0 to 3 loop
      claimed_table(i) <= any_of(claim) and equal(selector, to_unsigned(i, 2));
    end loop;
  end process;

  process (clk)
    variable data       : unsigned(7 downto 0);
    variable sampling   : unsigned(3 downto 0);
    variable done, zero : std_logic;
  begin
    if rising_edge(clk) then
      data  := pair(7 downto 0);
      fault <= (others => '0');
      for i in 0 to 3 loop
        named(i) <= uncoded(i) and equal(ids(8 * i + 7 downto 8 * i), data);
      end loop;
      uncoded <= (uncoded and not claim) or only_if(frees, not barrel(x"E", highest));

      if strobe = '1' then
        done := equal(current, highest);
        zero := not any_of(data);
        place         <= place(at_end - 1 downto 0) & '0';
        place(at_id)  <= place(at_count) or (place(at_quantiser) and not done);
        place(at_end) <= place(at_quantiser) and done;
        has_sof       <= '1';

        fault(wrong_precision) <= place(at_precision) and not has_sof
                                  and not (equal(data, x"08") or (equal(data, x"0C") and flag(max_size = 15)));
        fault(height_from_dnl) <= place(at_height) and not any_of(pair);
        fault(frame_too_large) <= (place(at_height) and flag(pair > max_height)) or (place(at_width) and flag(pair > max_width));
        fault(too_many_components) <= place(at_count) and not zero
                                      and (any_of(data(7 downto 4)) or not one_to_four(data(3 downto 0)));
        fault(bad_sof) <= (place(at_precision) and has_sof) or (place(at_width) and not any_of(pair))
                          or (place(at_count) and zero) or (place(at_quantiser) and any_of(data(7 downto 2))) or place(at_end)
                          or (place(at_sampling) and not (one_to_four(data(7 downto 4)) and one_to_four(data(3 downto 0))));

        if place(at_precision) = '1' then
          is_12_bit <= data(2) and flag(max_size = 15);
        end if;
        if place(at_height) = '1' then
          height <= pair;
        end if;
        if place(at_width) = '1' then
          width <= pair;
        end if;
        if place(at_count) = '1' then
          highest <= data(1 downto 0) - 1;
          current <= "00";
          largest <= x"0";
        end if;
        sampling := nibble_of((h => (data(5) xnor data(4)) & not data(4), v => (data(1) xnor data(0)) & not data(0)));
        for i in 0 to 3 loop
          if place(at_id) = '1' and current = i then
            ids(8 * i + 7 downto 8 * i) <= data;
            uncoded(i)                  <= '1';
          end if;
          if place(at_sampling) = '1' and current = i then
            factors(4 * i + 3 downto 4 * i) <= sampling;
          end if;
          if place(at_quantiser) = '1' and current = i then
            selectors(2 * i + 1 downto 2 * i) <= data(1 downto 0);
          end if;
        end loop;
        if place(at_sampling) = '1' then
          for i in 0 to 1 loop
            if sampling(2 * i + 1 downto 2 * i) > largest(2 * i + 1 downto 2 * i) then
              largest(2 * i + 1 downto 2 * i) <= sampling(2 * i + 1 downto 2 * i);
            end if;
          end loop;
        end if;
        if place(at_quantiser) = '1' then
          current <= current + 1;
        end if;
      end if;

      if opens = '1' then
        place <= one_hot(at_precision, place'length);
      end if;
      if new_frame = '1' then
        has_sof <= '0';
        uncoded <= x"0";
      end if;
    end if;
  end process;
end architecture;
