//! The worker that reads and writes files.

fn main() {
    cocircle::web::start_file_worker();
}
