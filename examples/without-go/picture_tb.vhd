-- Sends one JPEG file through the pixel decoder, and saves its pixels as a PPM file.
-- It takes any settings that have pixels = rgb and input_bytes = 1.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_settings_pkg.all;

entity picture_tb is
  generic (jpeg_file, ppm_file : string := "");
end entity;

architecture bench of picture_tb is
  type byte_file is file of character;

  signal running : boolean := true;

  signal aclk, aresetn, frame_done, in_last, in_valid, in_ready, out_valid : std_logic := '0';

  signal in_data             : std_logic_vector(7 downto 0) := (others => '0');
  signal out_data            : std_logic_vector(24 * pixels_per_clock - 1 downto 0);
  signal out_keep            : std_logic_vector(3 * pixels_per_clock - 1 downto 0);
  signal x, y, width, height : std_logic_vector(15 downto 0);
  signal error_code          : std_logic_vector(4 downto 0);

  function number(bits : std_logic_vector) return natural is
  begin
    return to_integer(unsigned(bits));
  end function;
begin
  aclk    <= not aclk after 5 ns when running else '0';
  aresetn <= '1' after 12 ns;

  decoder : entity work.tilthuff_decoder
    port map (
      aclk => aclk, aresetn => aresetn,
      s_axis_tdata => in_data, s_axis_tlast => in_last, s_axis_tvalid => in_valid, s_axis_tready => in_ready,
      m_axis_tdata => out_data, m_axis_tkeep => out_keep, m_axis_tvalid => out_valid, m_axis_tready => '1',
      pixel_x => x, pixel_y => y, width => width, height => height, frame_done => frame_done, error_code => error_code);

  source : process
    file jpeg     : byte_file open read_mode is jpeg_file;
    variable byte : character;
  begin
    wait until aresetn = '1';
    while not endfile(jpeg) loop
      read(jpeg, byte);
      in_data  <= std_logic_vector(to_unsigned(character'pos(byte), 8));
      in_valid <= '1';
      if endfile(jpeg) then
        in_last <= '1';
      end if;
      wait until rising_edge(aclk) and in_ready = '1';
    end loop;
    in_valid <= '0';
    -- Bytes that hold no frame give no frame_done.
    wait until not running or out_valid = '1' for 1 ms;
    assert not running or out_valid = '1' report jpeg_file & " is no JPEG file" severity failure;
    wait;
  end process;

  sink : process
    type byte_string is access string;
    file ppm                 : byte_file;
    variable header, picture : byte_string;
    variable pixel           : std_logic_vector(23 downto 0);
    variable place           : natural;

    procedure save(bytes : string) is
    begin
      for i in bytes'range loop
        write(ppm, bytes(i));
      end loop;
    end procedure;
  begin
    while frame_done /= '1' loop
      wait until rising_edge(aclk);
      if out_valid = '1' and picture = null then
        header  := new string'("P6" & LF & integer'image(number(width)) & " " & integer'image(number(height)) & LF & "255" & LF);
        picture := new string(1 to 3 * number(width) * number(height));
      end if;
      for i in 0 to pixels_per_clock - 1 loop
        exit when out_valid = '0' or out_keep(3 * i) = '0';
        pixel := out_data(24 * i + 23 downto 24 * i);
        place := 3 * (number(y) * number(width) + number(x) + i);
        -- The stream has red, blue and green, from its highest byte down.
        picture(place + 1) := character'val(number(pixel(23 downto 16)));
        picture(place + 2) := character'val(number(pixel(7 downto 0)));
        picture(place + 3) := character'val(number(pixel(15 downto 8)));
      end loop;
    end loop;
    assert number(error_code) = 0 report "the frame ends with error " & integer'image(number(error_code)) severity failure;
    file_open(ppm, ppm_file, write_mode);
    save(header.all);
    save(picture.all);
    file_close(ppm);
    report "saved " & ppm_file;
    running <= false;
    wait;
  end process;
end architecture;
