//! The worker that reads and writes files.

fn main() {
    cocircle::internal::web::reader::start();
}
