fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = std::env::args().nth(1).ok_or("usage: lalrpop-run FILE")?;
    lalrpop::Configuration::new().force_build(true).log_quiet().process_file(grammar)
}
