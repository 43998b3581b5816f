-- Takes beats of several bytes, and gives out the next byte, or the next few at once.
-- Two registers cut the handshake: spare catches the beat that comes while head is not used up.
--
-- Any bytes of a beat may be kept. If tlast comes with none, it is given a fill byte, FF, to end on.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_splitter is
  generic (stride : positive);  -- the bytes that can leave at once
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    in_data   : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    in_keep   : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');
    in_last   : in  std_logic;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    -- The next byte is the lowest.
    out_data  : out unsigned(8 * stride - 1 downto 0)          := (others => '0');
    out_last  : out std_logic;
    out_valid : out std_logic;
    is_whole  : out std_logic;  -- a stride of bytes is there, in a beat without tlast
    is_plain  : out std_logic;  -- and neither they nor the byte before them are FF
    take      : in  std_logic;  -- counts only while out_valid is high
    many      : in  std_logic);  -- take is for the whole stride; only while is_whole is high
end entity;

architecture rtl of tilthuff_splitter is
  subtype lane_set is unsigned(input_bytes - 1 downto 0);

  signal spare, head          : unsigned(in_data'range) := (others => '0');
  signal spare_kept, kept, ff : lane_set                := (others => '0');

  signal spare_valid, spare_last, last, after_ff : std_logic := '0';

  signal whole, is_alone : std_logic := '0';
begin
  whole    <= not (any_of(not kept(stride - 1 downto 0)) or last);
  is_alone <= not any_of(shift_right(kept, 1));

  in_ready  <= not spare_valid;
  out_data  <= head(out_data'range);
  out_last  <= last and is_alone;
  out_valid <= kept(0);
  is_whole  <= whole;
  is_plain  <= whole and not (any_of(ff(stride - 1 downto 0)) or after_ff);

  process (clk)
    variable data                          : unsigned(in_data'range);
    variable lanes                         : lane_set;
    variable ends, strides, steps, used_up : std_logic;
  begin
    if rising_edge(clk) then
      data  := unsigned(in_data);
      lanes := unsigned(in_keep);
      ends  := in_last;
      if (in_last and not any_of(lanes)) = '1' then
        data(7 downto 0) := x"FF";
        lanes(0)         := '1';
      end if;
      if spare_valid = '0' then
        spare      <= data;
        spare_kept <= lanes;
        spare_last <= ends;
      else
        data  := spare;
        lanes := spare_kept;
        ends  := spare_last;
      end if;

      strides := take and many;
      steps   := take or not kept(0);
      used_up := (strides and not any_of(shift_right(kept, stride))) or (steps and is_alone);
      if used_up = '1' then
        head <= data;
        kept <= only_if(spare_valid or in_valid, lanes);
        last <= ends;
        for i in lane_set'range loop
          ff(i) <= equal(data(8 * i + 7 downto 8 * i), x"FF");
        end loop;
      elsif strides = '1' then
        head <= shift_right(head, 8 * stride);
        kept <= shift_right(kept, stride);
        ff   <= shift_right(ff, stride);
      elsif steps = '1' then
        head <= shift_right(head, 8);
        kept <= shift_right(kept, 1);
        ff   <= shift_right(ff, 1);
      end if;
      spare_valid <= (spare_valid or in_valid) and not used_up;
      if (take and kept(0)) = '1' then
        after_ff <= ff(0);
      end if;

      if reset = '1' then
        kept        <= (others => '0');
        spare_kept  <= (others => '0');
        spare_valid <= '0';
        after_ff    <= '0';
      end if;
    end if;
  end process;
end architecture;
