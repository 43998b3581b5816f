-- The types and numbers of the parts that gather a frame in the work buffer.
--
-- That buffer holds the frame's blocks MCU by MCU, as an interleaved scan has them. A block is 128
-- bytes: its coefficients in zig-zag order, 16 bits each. A "pass" goes once over some of the blocks.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;

package tilthuff_work_pkg is
  constant word_lanes : positive := bus_bytes / 2;  -- coefficients in a word
  constant lane_width : positive := byte_bits - 1;
  subtype block_word is unsigned(5 - lane_width downto 0);  -- a word's number within its block

  -- So many blocks are read ahead, which hides the memory's latency.
  constant ahead_block_bits : positive := 3;

  type work_pass is record
    clears, replays, scans : std_logic;  -- it writes zeros, reads for the inverse DCT, or adds a scan
    highest                : unsigned(1 downto 0);  -- of its components
    planes                 : unsigned(5 downto 0);  -- their places in the frame
    first, last            : unsigned(5 downto 0);
  end record;

  type block_tag is record
    number              : block_number;
    position            : unsigned(1 downto 0);  -- of its component, in the pass
    ends_mcu, ends_pass : std_logic;
  end record;
  constant no_tag : block_tag := (number => (others => '0'), position => "00", others => '0');

  -- The words first_word to last_word of a block are fetched, and later come out of one queue.
  -- They are pushed into another, and then stored.
  type work_request is record
    first_word, last_word : block_word;
    fetches               : std_logic;  -- only while can_fetch is high
    fetched               : block_number;
    pops, pushes          : std_logic;
    word                  : bus_word;
    stores                : std_logic;  -- only while can_store is high
    stored                : block_number;
  end record;
  constant no_request : work_request := (
    first_word | last_word => (others => '0'), fetched | stored => (others => '0'), word => (others => '0'), others => '0');

  type work_reply is record
    can_fetch, can_store : std_logic;
    has_word             : std_logic;
    word                 : bus_word;
    is_stored            : std_logic;  -- every write has been answered
  end record;
  constant no_reply : work_reply := (word => (others => '0'), others => '0');

  -- Where a burst that starts at a word ends. On the narrowest bus a block needs two.
  function burst_end(word, last_word : block_word) return block_word;
end package;

package body tilthuff_work_pkg is
  function burst_end(word, last_word : block_word) return block_word is
    variable result : block_word;
  begin
    result := last_word;
    if block_word'length > 4 and word(word'high) /= last_word(word'high) then
      result := (others => '1');
      result(result'high) := '0';
    end if;
    return result;
  end function;
end package body;
