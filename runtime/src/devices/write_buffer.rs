//! Output that has not reached its file yet. Any thread can write it out, so that a program which is
//! stopped in the middle of a calculation loses none.

use std::io::{self, ErrorKind, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

const CAPACITY: usize = 1 << 16;

type Sink = Box<dyn Write + Send>;

struct Unwritten {
    bytes: Vec<u8>,
    sink: Sink,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Unwritten {
    /// Writes the first `count` bytes. Those that fail stay, for the next attempt.
    fn send(&mut self, mut count: usize) -> io::Result<()> {
        while count > 0 {
            match self.sink.write(&self.bytes[..count]) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(written) => count -= self.bytes.drain(..written).len(),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.sink.flush()
    }

    fn send_all(&mut self) -> io::Result<()> {
        if self.bytes.is_empty() { Ok(()) } else { self.send(self.bytes.len()) }
    }

    /// Ends at a line end, so that another program's lines never land inside one of these.
    #[cold]
    fn make_room(&mut self) -> io::Result<()> {
        let line_end = self.bytes.iter().rposition(|&byte| byte == b'\n');
        self.send(line_end.map_or(self.bytes.len(), |index| index + 1))
    }
}

impl Drop for Unwritten {
    fn drop(&mut self) {
        _ = self.send_all();
    }
}

pub(crate) struct WriteBuffer(Arc<Mutex<Unwritten>>);

impl WriteBuffer {
    /// Takes all of `bytes`, or none.
    #[inline]
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut unwritten = lock(&self.0);
        if unwritten.bytes.len() >= CAPACITY {
            unwritten.make_room()?;
        }
        unwritten.bytes.extend_from_slice(bytes);
        Ok(())
    }

    pub fn flush(&self) -> io::Result<()> {
        lock(&self.0).send_all()
    }
}

/// All the buffers of one program.
#[derive(Clone, Default)]
pub(crate) struct WriteBuffers(Arc<Mutex<Vec<Weak<Mutex<Unwritten>>>>>);

impl WriteBuffers {
    pub fn add(&self, sink: impl Write + Send + 'static) -> WriteBuffer {
        let buffer = Arc::new(Mutex::new(Unwritten { bytes: Vec::new(), sink: Box::new(sink) }));
        let mut all = lock(&self.0);
        all.retain(|other| other.strong_count() > 0);
        all.push(Arc::downgrade(&buffer));
        WriteBuffer(buffer)
    }

    fn alive(&self) -> Vec<Arc<Mutex<Unwritten>>> {
        lock(&self.0).iter().filter_map(Weak::upgrade).collect()
    }

    /// A buffer that cannot be written keeps its bytes, and fails again when its file is closed.
    pub fn flush(&self) {
        self.alive().iter().for_each(|buffer| _ = lock(buffer).send_all());
    }

    /// Flushes for the last time, and blocks any later write. Each buffer has a thread, since a pipe may be full.
    pub fn flush_for_exit(&self) -> impl Iterator<Item = std::thread::JoinHandle<io::Result<()>>> {
        self.alive().into_iter().map(|buffer| {
            std::thread::spawn(move || {
                let mut unwritten = lock(&buffer);
                let sent = unwritten.send_all();
                std::mem::forget(unwritten);
                sent
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Keeps each write apart, and fails once `room` bytes are used.
    #[derive(Clone, Default)]
    struct Disk {
        writes: Arc<Mutex<Vec<Vec<u8>>>>,
        room: Arc<Mutex<usize>>,
    }

    impl Write for Disk {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let count = bytes.len().min(*lock(&self.room));
            *lock(&self.room) -= count;
            lock(&self.writes).push(bytes[..count].to_vec());
            if count == 0 { Err(ErrorKind::StorageFull.into()) } else { Ok(count) }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn a_full_buffer_sends_whole_lines() {
        let disk = Disk { room: Arc::new(usize::MAX.into()), ..Disk::default() };
        let buffer = WriteBuffers::default().add(disk.clone());
        for piece in [&b"one, "[..], b"two, ", b"three\n"].iter().cycle().take(60_000) {
            buffer.write(piece).unwrap();
        }
        let writes = lock(&disk.writes).clone();
        assert!(writes.len() > 2 && writes.iter().all(|write| write.ends_with(b"three\n")));
    }

    #[test]
    fn what_a_full_disk_refuses_is_written_once_there_is_room() {
        let (disk, buffers) = (Disk { room: Arc::new(3.into()), ..Disk::default() }, WriteBuffers::default());
        let buffer = buffers.add(disk.clone());
        buffer.write(b"ledger").unwrap();
        buffers.flush();
        assert_eq!(buffer.flush().unwrap_err().kind(), ErrorKind::StorageFull);
        *lock(&disk.room) = 99;
        buffer.flush().unwrap();
        assert_eq!(lock(&disk.writes).concat(), b"ledger");
    }
}
