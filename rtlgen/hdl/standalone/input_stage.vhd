-- Takes the file's bytes. Two registers cut the handshake: spare catches the
-- byte that comes while head is stalled. Scan data goes from head to the core.
-- Every byte taken singly from head moves on into pair, where the header readers see it.
--
-- A wide input has a splitter in place of those registers, and whole beats can leave at once.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_input_stage is
  port (
    clk        : in  std_logic;
    reset      : in  std_logic;
    in_data    : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    in_keep    : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');
    in_last    : in  std_logic;
    in_valid   : in  std_logic;
    in_ready   : out std_logic;
    -- the next byte, and above it those that follow
    out_data   : out std_logic_vector(8 * input_bytes - 1 downto 0);
    out_closes : out std_logic;  -- it would end a scan
    out_valid  : out std_logic;
    take       : in  std_logic;  -- counts only while out_valid is high
    -- The splitter explains these.
    is_whole   : out std_logic;
    is_plain   : out std_logic;
    many       : in  std_logic;
    -- the last two bytes taken, and what the later one is
    out_pair   : out unsigned(15 downto 0) := (others => '0');
    is_last    : out std_logic;
    is_ff      : out std_logic;
    is_marker  : out std_logic;  -- the code of SOI, EOI or a segment
    forget     : in  std_logic);  -- it ended a segment, so it starts no marker
end entity;

architecture rtl of tilthuff_input_stage is
  -- A byte, then tlast, then whether the byte would be such a code after an FF
  constant last_bit : natural := 8;
  constant code_bit : natural := 9;

  function staged(data : std_logic_vector(7 downto 0); ends : std_logic) return unsigned is
    variable result : unsigned(9 downto 0);
  begin
    result := flag(data(7 downto 6) = "11" and data /= x"FF" and data(7 downto 3) /= "11010") & ends & unsigned(data);
    return result;
  end function;

  signal spare, head : unsigned(9 downto 0)  := (others => '0');
  signal pair        : unsigned(15 downto 0) := (others => '0');

  signal spare_valid, head_valid, last, ff, marker : std_logic := '0';
begin
  out_closes <= head(last_bit) or (ff and head(code_bit));
  out_valid  <= head_valid;
  out_pair   <= pair;
  is_last    <= last;
  is_ff      <= ff;
  is_marker  <= marker;

  narrow : if input_bytes = 1 generate
    in_ready <= not spare_valid;
    out_data <= std_logic_vector(resize(head(7 downto 0), out_data'length));
    is_whole <= '0';
    is_plain <= '0';

    process (clk)
      variable incoming : unsigned(9 downto 0);
    begin
      if rising_edge(clk) then
        incoming := staged(in_data(7 downto 0), in_last);
        if spare_valid = '0' then
          spare <= incoming;
        else
          incoming := spare;
        end if;
        if head_valid = '0' or take = '1' then
          head <= incoming;
        end if;
        head_valid  <= spare_valid or in_valid or (head_valid and not take);
        spare_valid <= (spare_valid or in_valid) and head_valid and not take;
        if reset = '1' then
          head_valid  <= '0';
          spare_valid <= '0';
        end if;
      end if;
    end process;
  end generate;

  wide : if input_bytes > 1 generate
    signal bytes : unsigned(in_data'range) := (others => '0');
    signal ends  : std_logic               := '0';
  begin
    out_data    <= std_logic_vector(bytes);
    head        <= staged(std_logic_vector(bytes(7 downto 0)), ends);
    spare       <= (others => '0');
    spare_valid <= '0';

    splitter : entity work.tilthuff_splitter
      generic map (stride => input_bytes)
      port map (
        clk => clk, reset => reset, in_data => in_data, in_keep => in_keep, in_last => in_last, in_valid => in_valid, in_ready => in_ready,
        out_data => bytes, out_last => ends, out_valid => head_valid, is_whole => is_whole, is_plain => is_plain, take => take, many => many);
  end generate;

  process (clk)
  begin
    if rising_edge(clk) then
      if (head_valid and take and not many) = '1' then
        pair   <= pair(7 downto 0) & head(7 downto 0);
        last   <= head(last_bit);
        ff     <= equal(head(7 downto 0), x"FF");
        marker <= ff and not last and head(code_bit);
      end if;
      if forget = '1' or reset = '1' then
        ff <= '0';
      end if;
    end if;
  end process;
end architecture;
