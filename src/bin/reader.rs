//! The worker that reads text and writes files.

fn main() {
    cocircle::web::start_file_worker(cocircle_io::import::Importer::LIGHT);
}
