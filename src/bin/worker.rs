//! A worker that votes.

fn main() {
    cocircle::web::start_search_worker();
}
