//! Prints what ten times the lines, threads, instances or frames cost. An argument picks jobs by
//! name.

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();

    // Cargo passes this flag to a bench, but not when it runs the bench as a test.
    if !args.iter().any(|arg| arg == "--bench") {
        bench::scaling::check();
        return;
    }

    let wanted = args.iter().find(|arg| !arg.starts_with('-'));
    let table = bench::scaling::table(wanted.map_or("", String::as_str));
    print!("{table}");
}
