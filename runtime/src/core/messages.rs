//! The wording of each dialect's errors.

use super::dialect::Dialect;

/// The original's wording of error `code`. What all dialects share raises Microsoft's numbers.
pub fn message(dialect: Dialect, code: u8) -> &'static str {
    match dialect {
        Dialect::Gw | Dialect::Qb => microsoft(dialect, code),
        Dialect::Qb64 => microsoft(Dialect::Qb, code),
        Dialect::Fb => freebasic(code),
        Dialect::BlitzMax => blitzmax(code),
    }
}

fn freebasic(code: u8) -> &'static str {
    match code {
        1 => "illegal function call",
        2 => "file not found",
        3 => "file I/O error",
        4 => "out of memory",
        6 => "out of bounds array access",
        11 => "division by zero",
        _ => microsoft(Dialect::Qb, code),
    }
}

fn blitzmax(code: u8) -> &'static str {
    match code {
        4 => "Attempt to read beyond end of data",
        9 => "Attempt to index array element beyond array length",
        11 => "Integer division by zero",
        101 => "Attempt to access field or method of Null object",
        102 => "Attempt to call abstract method",
        103 => "Attempt to call uninitialized function pointer",
        104 => "Error reading from stream",
        105 => "Error writing to stream",
        _ => microsoft(Dialect::Qb, code),
    }
}

fn microsoft(dialect: Dialect, code: u8) -> &'static str {
    use Dialect::{Gw, Qb};
    match (code, dialect) {
        (1, _) => "NEXT without FOR",
        (2, _) => "Syntax error",
        (3, _) => "RETURN without GOSUB",
        (4, _) => "Out of DATA",
        (5, _) => "Illegal function call",
        (6, _) => "Overflow",
        (7, _) => "Out of memory",
        (8, Gw) => "Undefined line number",
        (8, Qb) => "Label not defined",
        (9, _) => "Subscript out of range",
        (10, Gw) => "Duplicate Definition",
        (10, Qb) => "Duplicate definition",
        (11, _) => "Division by zero",
        (12, Gw) => "Illegal direct",
        (12, Qb) => "Illegal in direct mode",
        (13, _) => "Type mismatch",
        (14, _) => "Out of string space",
        (15, Gw) => "String too long",
        (16, _) => "String formula too complex",
        (17, Gw) => "Can't continue",
        (17, Qb) => "Cannot continue",
        (18, Gw) => "Undefined user function",
        (18, Qb) => "Function not defined",
        (19, _) => "No RESUME",
        (20, _) => "RESUME without error",
        (22, Gw) => "Missing operand",
        (23, Gw) => "Line buffer overflow",
        (24, Gw) => "Device Timeout",
        (24, Qb) => "Device timeout",
        (25, Gw) => "Device Fault",
        (25, Qb) => "Device fault",
        (26, _) => "FOR without NEXT",
        (27, _) => "Out of paper",
        (28, Qb) => "Out of stack space",
        (29, _) => "WHILE without WEND",
        (30, _) => "WEND without WHILE",
        (33, Qb) => "Duplicate label",
        (35, Qb) => "Subprogram not defined",
        (37, Qb) => "Argument-count mismatch",
        (38, Qb) => "Array not defined",
        (39, Qb) => "CASE ELSE expected",
        (40, Qb) => "Variable required",
        (50, _) => "FIELD overflow",
        (51, _) => "Internal error",
        (52, Gw) => "Bad file number",
        (52, Qb) => "Bad file name or number",
        (53, _) => "File not found",
        (54, _) => "Bad file mode",
        (55, _) => "File already open",
        (56, Qb) => "FIELD statement active",
        (57, _) => "Device I/O error",
        (58, _) => "File already exists",
        (59, Qb) => "Bad record length",
        (61, _) => "Disk full",
        (62, Gw) => "Input past end",
        (62, Qb) => "Input past end of file",
        (63, _) => "Bad record number",
        (64, _) => "Bad file name",
        (66, Gw) => "Direct statement in file",
        (67, _) => "Too many files",
        (68, Gw) => "Device Unavailable",
        (68, Qb) => "Device unavailable",
        (69, Gw) => "Communication buffer overflow",
        (69, Qb) => "Communication-buffer overflow",
        (70, Gw) => "Permission Denied",
        (70, Qb) => "Permission denied",
        (71, Gw) => "Disk not Ready",
        (71, Qb) => "Disk not ready",
        (72, Gw) => "Disk media error",
        (72, Qb) => "Disk-media error",
        (73, Gw) => "Advanced Feature",
        (73, Qb) => "Advanced feature unavailable",
        (74, _) => "Rename across disks",
        (75, _) => "Path/File access error",
        (76, _) => "Path not found",
        _ => "Unprintable error",
    }
}
