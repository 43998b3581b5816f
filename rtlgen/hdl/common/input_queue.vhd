-- Pairs data bytes into 16-bit words and queues them, so that a burst of long
-- symbols can draw on more than the input gives in a clock.
--
-- Once the data has stopped, the queue repeats the unfinished word for ever:
-- the lookup loop reads ahead and must not starve on its last symbols. overrun
-- tells when the loop has consumed any of that filler.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_input_queue is
  port (
    clk         : in  std_logic;
    clear       : in  std_logic;  -- empties it, and drops what is pushed meanwhile
    -- bytes in; a few more may follow once nearly_full is high
    data        : in  unsigned(7 downto 0);
    push        : in  std_logic;  -- never refused
    second      : in  unsigned(7 downto 0) := (others => '0');
    both        : in  std_logic            := '0';  -- the push is of data and then second
    stopped     : in  std_logic;  -- no byte follows any that is pushed now
    nearly_full : out std_logic;
    -- words out
    word        : out unsigned(15 downto 0) := (others => '0');
    word_valid  : out std_logic;
    take        : in  std_logic;  -- only while word_valid is high
    -- whole bytes that the loop has taken but not yet consumed
    unread      : in  unsigned(3 downto 0);
    overrun     : out std_logic;
    -- The data not yet consumed: words in the RAM, and whole bytes elsewhere
    queued      : out unsigned(queue_bits - 1 downto 0) := (others => '0');
    in_hand     : out unsigned(3 downto 0)              := (others => '0'));
end entity;

architecture rtl of tilthuff_input_queue is
  constant consistent : boolean :=
    require(queue_bits >= 3, "queue_bits must be at least 3");

  type word_array is array (natural range 2 ** queue_bits - 1 downto 0) of unsigned(15 downto 0);
  signal memory : word_array;
  signal head   : unsigned(15 downto 0)
    -- pragma translate_off
    := (others => '0')
    -- pragma translate_on
    ;

  signal high_byte : unsigned(7 downto 0)              := (others => '0');
  signal bytes_in  : unsigned(queue_bits downto 0)     := (others => '0');
  signal words_out : unsigned(queue_bits - 1 downto 0) := (others => '0');
  signal fillers   : unsigned(3 downto 0)              := (others => '0');
  -- take comes too late in the clock to steer the RAM, so head moves on
  -- regardless, and spare catches a word that was not taken.
  signal spare     : unsigned(15 downto 0)             := (others => '0');

  signal head_valid, spare_valid : std_logic := '0';
  signal ended                   : std_logic := '0';  -- the data has stopped, and its last byte is stored
  signal nearly                  : std_logic := '0';  -- nearly full

  signal unfinished   : unsigned(15 downto 0) := (others => '0');
  signal empty, fetch : std_logic             := '0';
begin
  empty <= flag(std_logic_vector(words_out) = std_logic_vector(bytes_in(queue_bits downto 1)));
  fetch <= not (spare_valid and head_valid) and (ended or not empty);

  word        <= spare when spare_valid = '1' else head;
  word_valid  <= spare_valid or head_valid;
  nearly_full <= nearly;
  queued      <= bytes_in(queue_bits downto 1) - words_out;

  -- Fillers in head and spare have not been taken, and after an odd byte count
  -- the first filler is half data.
  process (fillers, unread, bytes_in(0), spare_valid, head_valid)
    variable ahead, excess : unsigned(4 downto 0);
  begin
    ahead   := gate_sum(unread, unsigned'((spare_valid and head_valid) & (spare_valid xor head_valid) & '0'), bytes_in(0));
    excess  := gate_sum(fillers, not ahead(4 downto 1), '0');
    overrun <= excess(4);
    in_hand <= not excess(2 downto 0) & ahead(0);
  end process;

  -- The unfinished word is written on every clock, so an odd last byte needs no flush.
  unfinished <= data & second when (both and not bytes_in(0)) = '1' else high_byte & data;

  process (clk)
  begin
    if rising_edge(clk) then
      if ended = '0' then
        memory(to_integer(bytes_in(queue_bits downto 1))) <= unfinished;
      end if;
      if fetch = '1' then
        head <= memory(to_integer(words_out));
      end if;
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      if push = '1' then
        bytes_in <= bytes_in + 1;
        if bytes_in(0) = '0' then
          high_byte <= data;
        end if;
      end if;
      if both = '1' then
        bytes_in  <= bytes_in + 2;
        high_byte <= second;
      end if;
      if fetch = '1' then
        if empty = '1' then
          fillers <= fillers + 1;
        else
          words_out <= words_out + 1;
        end if;
      end if;
      if spare_valid = '0' then
        spare <= head;
      end if;
      spare_valid <= (spare_valid or head_valid) and not take;
      head_valid  <= fetch or (head_valid and spare_valid);
      ended       <= stopped and not push;
      -- The writer is in the quarter of the ring behind the reader's.
      nearly <= (bytes_in(queue_bits - 1) xor words_out(queue_bits - 2))
                and not (bytes_in(queue_bits) xor bytes_in(queue_bits - 1) xor words_out(queue_bits - 1));

      if clear = '1' then
        bytes_in    <= (others => '0');
        words_out   <= (others => '0');
        fillers     <= (others => '0');
        head_valid  <= '0';
        spare_valid <= '0';
        ended       <= '0';
        nearly      <= '0';
      end if;
    end if;
  end process;
end architecture;
