//! Compares our screen with the pictures that ScummVM took.

use std::fs;
use std::io::BufReader;

use vm_core::{Pause, Picture, Program};

use super::Recording;

impl Recording {
    /// The colour of each pixel that ScummVM showed after a frame, if a picture was taken then.
    pub fn picture(&self, frame: u32) -> Option<Vec<[u8; 3]>> {
        let file = fs::File::open(self.folder.join(file_name(frame))).ok()?;
        let mut decoder = png::Decoder::new(BufReader::new(file));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();

        let mut colours = vec![[0; 3]; reader.output_buffer_size().unwrap() / 3];
        reader.next_frame(colours.as_flattened_mut()).unwrap();
        Some(colours)
    }

    /// Our screen has the same colours as every picture. Ours that differ are left in the system's
    /// temporary folder. Returns how many were compared.
    pub fn assert_pictures(&self, program: &dyn Program) -> usize {
        let mut session = program.start(&self.options);
        let mut compared = 0;
        let mut differences = Vec::new();
        while session.run_frame(&self.plan, None) == Pause::BetweenFrames {
            let frame = session.frame();
            if let Some(theirs) = self.picture(frame) {
                let ours = session.view().screen(false).expect("a screen");
                differences.extend(difference(&ours, &theirs, frame));
                compared += 1;
            }
            if frame >= self.frames {
                break;
            }
        }

        assert!(
            differences.is_empty(),
            "{} of {compared} pictures differ:\n{}",
            differences.len(),
            differences.join("\n")
        );
        assert_eq!(
            compared,
            self.picture_count(),
            "the pictures reached; {:?}",
            session.halt()
        );
        compared
    }

    fn picture_count(&self) -> usize {
        let entries = fs::read_dir(&self.folder).unwrap();
        entries
            .filter(|entry| entry.as_ref().unwrap().path().extension() == Some("png".as_ref()))
            .count()
    }
}

fn file_name(frame: u32) -> String {
    format!("f{frame:05}.png")
}

/// A line on how two pictures differ, if they do.
fn difference(ours: &Picture, theirs: &[[u8; 3]], frame: u32) -> Option<String> {
    let name = file_name(frame);
    assert_eq!(ours.pixels.len(), theirs.len(), "the size of {name}");

    let mut wrong = Vec::new();
    for (index, colour) in ours.colours().enumerate() {
        if colour != theirs[index] {
            wrong.push(index as u32);
        }
    }
    let first = *wrong.first()?;

    let kept = std::env::temp_dir().join(format!("vmzoo-ours-{name}"));
    fs::write(&kept, ours.to_png().unwrap()).unwrap();
    Some(format!(
        "{name}: {} pixels, from ({}, {}); ours is {}",
        wrong.len(),
        first % ours.width,
        first / ours.width,
        kept.display()
    ))
}
