//! `bind WASM FOLDER`: what the `wasm-bindgen` command does, at the version in `Cargo.lock`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [wasm, folder] = <[_; 2]>::try_from(std::env::args().skip(1).collect::<Vec<_>>())
        .map_err(|_| "usage: bind WASM FOLDER")?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen
        .input_path(wasm)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .omit_default_module_path(false)
        .generate(folder)?;
    Ok(())
}
