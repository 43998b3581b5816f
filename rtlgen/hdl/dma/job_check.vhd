-- Finds out whether a job's registers make sense, before anything is transferred.
-- No buffer may run past the last address, and a line must fit the stride.
--
-- The offset of the last line is (room_height - 1) x stride, which takes one bit of the
-- height a clock. One step before the end, it is the offset of the last line of chroma.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_job_check is
  port (
    clk      : in  std_logic;
    checking : in  std_logic;  -- job must hold still while this is high
    job      : in  job_settings;
    traits   : in  layout_traits;
    checked  : out std_logic;
    is_bad   : out std_logic);  -- with checked
end entity;

architecture rtl of tilthuff_job_check is
  -- Step 0 loads the multiplier, and steps 1 to 16 make the product.
  constant chroma_added : natural := 16;
  constant luma_added   : natural := 17;
  constant judged       : natural := 20;

  signal step       : unsigned(4 downto 0)  := (others => '0');
  signal lines      : pixel_count           := (others => '0');  -- what is left of the multiplier
  signal line_bytes : unsigned(17 downto 0) := (others => '0');
  signal offset     : byte_address          := (others => '0');
  signal last_line  : unsigned(32 downto 0) := (others => '0');  -- the address of one plane's
  signal bad_source, bad_destination, overflowed : std_logic := '0';

  function is_past_the_end(sum : unsigned(33 downto 0)) return std_logic is
  begin
    return sum(33) or (sum(32) and any_of(sum(31 downto 0)));
  end function;
begin
  checked <= flag(step = judged);
  is_bad  <= bad_source or job.unknown_mode or flag(job.layout > last_layout) or (bad_destination and not job.headers_only);

  process (clk)
    variable product  : unsigned(33 downto 0);
    variable base     : byte_address;
    variable work_end : block_need;
  begin
    if rising_edge(clk) then
      product := resize(offset & '0', 34) + only_if(lines(15), job.stride);
      base    := job.destination;
      if step = chroma_added then
        base := job.chroma;
      end if;

      step       <= step + 1;
      lines      <= shift_left(lines, 1);
      line_bytes <= in_bytes(resize(job.room_width, 18), traits.size);
      last_line  <= resize(base, 33) + offset;
      overflowed <= '0';
      bad_source <= is_past_the_end(resize(job.source, 34) + job.source_bytes);
      if step = 0 then
        lines <= job.room_height - 1;
      elsif step <= chroma_added then
        offset     <= product(31 downto 0);
        overflowed <= product(33) or product(32);
      elsif step = luma_added + 1 or (step = chroma_added + 1 and traits.has_chroma = '1') then
        overflowed <= is_past_the_end(resize(last_line, 34) + line_bytes);
      end if;
      work_end        := resize(job.work_start, work_end'length) + job.work_blocks;
      bad_destination <= bad_destination or overflowed or flag(job.room_width = 0) or flag(job.room_height = 0)
                         or job.is_work_odd or (work_end(work_end'high) and any_of(work_end(block_number'range)))
                         or (flag(step = chroma_added) and flag(job.stride < line_bytes));

      if checking = '0' then
        step            <= (others => '0');
        offset          <= (others => '0');
        overflowed      <= '0';
        bad_destination <= '0';
      end if;
    end if;
  end process;
end architecture;
