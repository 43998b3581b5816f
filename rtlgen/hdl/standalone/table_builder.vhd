-- Builds the reduced tables of one Huffman table, a word a clock.
--
-- It walks the code's tree from right to left. In a canonical code the first
-- leaf that it then meets under a node is the deepest, and so gives the height
-- of that node's table at once; and unassigned codes all come before any leaf.
--
--   fetching -> loading -> adding    for each length: the code space left unused
--   judging                          refuses the code, or opens its root table
--   padding                          writes the error words of a rightmost table
--   picking -> fetching              if this length has no more codes
--           -> filling               writes every copy of a symbol's word
--           -> linking -> entering   takes RAM for a table one stage down
--   leaving                          goes back up from a finished table

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;
use work.tilthuff_words_pkg.all;

entity tilthuff_table_builder is
  port (
    clk           : in  std_logic;
    reset         : in  std_logic;
    clear         : in  std_logic;  -- frees the RAM
    start         : in  std_logic;  -- one clock; the next four must then stay while it is busy
    is_ac         : in  std_logic;
    twelve_bit    : in  std_logic;
    keeps_runs    : in  std_logic;  -- of EOB, which in a progressive scan ends several blocks
    slot          : in  unsigned(slot_bits - 1 downto 0);
    busy          : out std_logic;  -- from the clock after start
    -- the Huffman store, which answers on the next clock
    missing       : in  std_logic;
    out_level     : out unsigned(3 downto 0)                := (others => '0');  -- a code length, less one
    stored_count  : in  unsigned(7 downto 0);
    out_rank      : out unsigned(7 downto 0)                := (others => '0');
    stored_symbol : in  unsigned(7 downto 0);
    -- the table RAM
    write_enable  : out std_logic;
    write_address : out unsigned(address_bits - 1 downto 0) := (others => '0');
    write_data    : out table_word                          := (others => '0');
    faults        : out fault_set                           := (others => '0'));
end entity;

architecture rtl of tilthuff_table_builder is
  constant fetching : natural := 0;
  constant loading  : natural := 1;
  constant adding   : natural := 2;
  constant judging  : natural := 3;
  constant padding  : natural := 4;
  constant settling : natural := 5;
  constant picking  : natural := 6;
  constant filling  : natural := 7;
  constant linking  : natural := 8;
  constant entering : natural := 9;
  constant leaving  : natural := 10;
  signal state      : unsigned(leaving downto 0) := (others => '0');

  -- The code bits that the stages before this one consume
  function depth(stage : natural) return natural is
    variable sum : natural;
  begin
    sum := 0;
    for s in tuple'range loop
      if s < stage then
        sum := sum + tuple(s);
      end if;
    end loop;
    return sum;
  end function;

  constant consistent : boolean :=
    require(depth(tuple'length) = 16, "the tuple must sum to 16")
    and require(slot_bits = width_of(table_count - 1), "slot_bits must fit table_count")
    and require(table_count * 2 ** root_bits <= ram_words, "ram_words must hold a root for each of table_count")
    and require(allocation_bits >= address_bits + 2 and allocation_bits >= widest_lookup + 2,
                "allocation_bits must count past the end of the RAM");

  subtype index_bits is unsigned(widest_lookup - 1 downto 0);

  -- The code
  signal level, run, size : unsigned(3 downto 0)  := (others => '0');
  signal count, rank      : unsigned(7 downto 0)  := (others => '0');
  signal space            : unsigned(17 downto 0) := (others => '0');

  signal working, summing, overdrawn, before_codes, level_done, illegal : std_logic := '0';

  -- The open table has span + 1 words. index has the first stream bit on the
  -- left, and zeros past the table's height. cursor starts at the table's last
  -- word, and follows index down unless tables are aligned.
  signal stage       : unsigned(tuple'high downto 0)       := (others => '0');
  signal index, span : index_bits                          := (others => '0');
  signal cursor      : unsigned(address_bits - 1 downto 0) := (others => '0');

  -- Where each table above it goes on
  type bookmark is record
    finished : std_logic;
    cursor   : unsigned(address_bits - 1 downto 0);
    index    : index_bits;
  end record;
  constant mark_bits : positive := 1 + address_bits + widest_lookup;
  subtype packed_mark is unsigned(mark_bits - 1 downto 0);
  signal parents : unsigned(tuple'length * mark_bits - 1 downto 0) := (others => '0');

  function packed(mark : bookmark) return packed_mark is
  begin
    return mark.finished & mark.cursor & mark.index;
  end function;

  function unpacked(bits : packed_mark) return bookmark is
  begin
    return (finished => bits(bits'high), cursor => bits(bits'high - 1 downto widest_lookup), index => bits(index_bits'range));
  end function;

  -- These follow stage and level one clock late, and base two.
  signal reach      : index_bits           := (others => '0');  -- span of the table below; 0 if the code ends here
  signal copies     : index_bits           := (others => '0');  -- the bits of index past the code's end
  signal last_code  : index_bits           := (others => '0');  -- index of the rightmost code
  signal q, cut     : unsigned(4 downto 0) := (others => '0');
  signal lookup     : unsigned(3 downto 0) := (others => '0');
  signal base, used : unsigned(allocation_bits - 1 downto 0) := (others => '0');  -- used is the last word taken

  signal writes  : std_logic                           := '0';
  signal address : unsigned(address_bits - 1 downto 0) := (others => '0');
  signal word    : table_word                          := (others => '0');
  signal fault   : fault_set                           := (others => '0');
begin
  busy          <= working;
  out_level     <= level;
  out_rank      <= rank;
  write_enable  <= writes;
  write_address <= address;
  write_data    <= word;
  faults        <= fault;

  by_stage : process (clk)
    variable below, past, path : index_bits;
    variable unused            : unsigned(15 downto 0);
    variable rise, bottom      : unsigned(4 downto 0);
    variable width             : unsigned(3 downto 0);
  begin
    if rising_edge(clk) then
      if working = '1' then
        below  := (others => '0');
        past   := (others => '0');
        path   := (others => '0');
        rise   := (others => '0');
        bottom := (others => '0');
        width  := (others => '0');
        for s in tuple'range loop
          if stage(s) = '1' then
            for i in 0 to widest_lookup - 1 loop
              if depth(s + 1) + i < depth(s + 2) then
                below(i) := below(i) or flag(level >= depth(s + 1) + i);
              end if;
              if i < tuple(s) then
                past(past'high - i) := past(past'high - i) or flag(level < depth(s) + i);
              end if;
            end loop;
            unused := shift_left(space(15 downto 0), depth(s));
            path   := path or not unused(15 downto 16 - widest_lookup);
            rise   := rise or to_unsigned((33 - depth(s)) mod 32, 5);
            bottom := bottom or to_unsigned(depth(s + 2) - 1, 5);
            width  := width or to_unsigned(tuple(s) mod 16, 4);
          end if;
        end loop;
        reach     <= below;
        copies    <= past;
        last_code <= path and reversed(span);
        q         <= rise + level;
        cut       <= bottom - level;
        lookup    <= width;
        base      <= (used or only_if(flag(aligned_tables), resize(reach, used'length))) + 1;
      end if;
    end if;
  end process;

  walk : process (clk)
    variable parent, onward : bookmark;
    variable parent_bits    : packed_mark;
    variable parent_span    : index_bits;

    variable summed, unusable, unassigned, is_leaf, filled, finished, overflows, resumes : std_logic;
  begin
    if rising_edge(clk) then
      writes <= '0';
      fault  <= (others => '0');
      if working = '1' then
        parent_bits := (others => '0');
        parent_span := (others => '0');
        for s in 1 to tuple'high loop
          parent_bits := parent_bits or only_if(stage(s), parents(s * mark_bits - 1 downto (s - 1) * mark_bits));
          parent_span := parent_span or only_if(stage(s), low_ones(tuple(s - 1), widest_lookup));
        end loop;
        parent     := unpacked(parent_bits);
        summed     := equal(level, x"F");
        unusable   := overdrawn or space(17) or space(16);
        unassigned := not equal(index, last_code);
        is_leaf    := state(picking) and not level_done and not reach(0);
        filled     := not any_of(index and copies);
        finished   := not any_of(index);
        overflows  := flag(used >= ram_words);
        resumes    := not stage(0) and not parent.finished;
        onward     := (finished => finished, cursor => cursor - 1, index => (index - 1) and reversed(span));
        if aligned_tables then
          onward.cursor := cursor;
        end if;

        state(fetching) <= (state(adding) and not summed) or (state(picking) and level_done);
        state(loading)  <= state(fetching);
        state(adding)   <= state(loading) and summing;
        state(judging)  <= state(adding) and summed;
        state(padding)  <= (state(judging) and not unusable and not missing) or (state(padding) and unassigned)
                           or (state(entering) and before_codes and not overflows);
        state(settling) <= (state(loading) and not summing) or (state(leaving) and resumes);
        state(picking)  <= state(settling) or (state(padding) and not unassigned) or (state(filling) and filled and not finished)
                           or (state(entering) and not before_codes and not overflows);
        state(filling)  <= is_leaf or (state(filling) and not filled);
        state(linking)  <= state(picking) and not level_done and reach(0);
        state(entering) <= state(linking);
        state(leaving)  <= (state(filling) and finished) or (state(leaving) and parent.finished);
        working         <= not ((state(judging) and (unusable or missing)) or (state(entering) and overflows)
                                or (state(leaving) and stage(0)));

        fault(missing_table)    <= state(judging) and missing;
        fault(impossible_table) <= state(judging) and unusable and not missing;
        fault(ram_overflow)     <= state(entering) and overflows;

        overdrawn  <= overdrawn or space(17);
        level_done <= not any_of(count);
        writes     <= (state(padding) and unassigned) or state(filling) or state(linking);
        address    <= cursor;
        if aligned_tables then
          address <= cursor and not resize(span and not reversed(index), address_bits);
        end if;
        if state(linking) = '1' then
          word <= link_word(base, reach, only_if(not cut(4), cut(3 downto 0)), lookup);
        elsif state(filling) = '1' and illegal = '0' then
          word <= symbol_word(q, run, size);
        else
          word <= error_word(lookup);
        end if;

        if state(loading) = '1' then
          count <= stored_count;
        end if;
        if state(adding) = '1' then
          space <= (space(16 downto 0) & '0') - count;
          rank  <= rank + count;
          if summed = '0' then
            level <= level + 1;
          end if;
        end if;
        if state(judging) = '1' then
          summing <= '0';
          index   <= reversed(span);
          cursor  <= resize(slot & low_ones(root_bits, root_bits), address_bits);
        end if;
        if state(picking) = '1' then
          -- Every AC symbol of size 0 but ZRL is EOB: size 0, and usually run 0.
          -- Sizes from 12 up need 12-bit samples.
          size    <= stored_symbol(3 downto 0);
          run     <= only_if(is_ac and (any_of(stored_symbol(3 downto 0)) or equal(stored_symbol(7 downto 4), x"F") or keeps_runs),
                             stored_symbol(7 downto 4));
          illegal <= (stored_symbol(3) and stored_symbol(2) and not twelve_bit) or (any_of(stored_symbol(7 downto 4)) and not is_ac);
          if level_done = '1' then
            level <= level - 1;
          end if;
        end if;
        if is_leaf = '1' then
          count        <= count - 1;
          rank         <= rank - 1;
          before_codes <= '0';
        end if;
        if state(filling) = '1' or (state(padding) = '1' and unassigned = '1') then
          cursor <= onward.cursor;
          index  <= onward.index;
        end if;
        if state(linking) = '1' then
          for s in tuple'range loop
            if stage(s) = '1' then
              parents((s + 1) * mark_bits - 1 downto s * mark_bits) <= packed(onward);
            end if;
          end loop;
          stage <= shift_left(stage, 1);
          span  <= reach;
          used  <= base + reach;
        end if;
        if state(entering) = '1' then
          cursor <= used(cursor'range);
          index  <= reversed(span);
        end if;
        if state(leaving) = '1' then
          stage  <= shift_right(stage, 1);
          span   <= parent_span;
          cursor <= parent.cursor;
          index  <= parent.index;
        end if;
      end if;

      if start = '1' then
        state        <= one_hot(fetching, state'length);
        stage        <= one_hot(0, stage'length);
        span         <= low_ones(root_bits, widest_lookup);
        level        <= x"0";
        rank         <= x"FF";
        space        <= one_hot(0, space'length);
        working      <= '1';
        summing      <= '1';
        before_codes <= '1';
        overdrawn    <= '0';
      end if;
      if clear = '1' then
        used <= to_unsigned(table_count * 2 ** root_bits - 1, used'length);
      end if;
      if reset = '1' then
        working <= '0';
      end if;
    end if;
  end process;
end architecture;
