-- Takes the samples of blocks, and gives those of pixels. Each order has an
-- architecture of its own, in mcu_store or line_store.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_sample_store is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    frame       : in  frame_format;
    -- Before each frame; too_wide counts while measured is high.
    measure     : in  std_logic;
    measured    : out std_logic;
    too_wide    : out std_logic;
    -- the inverse DCT
    mcu_room    : out std_logic;
    reserve     : in  std_logic;
    in_soon     : in  std_logic;
    in_valid    : in  std_logic;
    in_samples  : in  unsigned(8 * word_values - 1 downto 0);
    in_lost     : in  std_logic;
    -- beats
    flow        : in  std_logic;
    out_samples : out beat_samples := (others => '0');
    out_marks   : out beat_marks   := (others => '0'));
end entity;
