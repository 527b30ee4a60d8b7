//! The file worker with every format, for the files that `reader` cannot read.

fn main() {
    cocircle::web::start_file_worker(cocircle_io::import::Importer::ALL_FORMATS);
}
