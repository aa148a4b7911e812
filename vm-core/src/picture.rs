//! A screen's contents.

/// An indexed picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// Pixels across.
    pub width: u32,
    /// Pixels down.
    pub height: u32,
    /// An index into the palette for each pixel, row by row.
    pub pixels: Vec<u8>,
    /// Red, green and blue for each index.
    pub palette: [[u8; 3]; 256],
}

impl Picture {
    /// The colour of each pixel, row by row.
    pub fn colours(&self) -> impl Iterator<Item = [u8; 3]> {
        self.pixels
            .iter()
            .map(|&index| self.palette[usize::from(index)])
    }

    /// The picture as an indexed PNG file.
    pub fn to_png(&self) -> std::io::Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(self.palette.as_flattened());
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(file)
    }
}
