//! The worker that decodes and searches a photo.

fn main() {
    cocircle::web::start_photo_worker();
}
