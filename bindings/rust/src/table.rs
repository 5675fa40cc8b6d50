//! Turns the library's columns into rows.

use crate::ffi::{call, slice, Handle};
use crate::{BString, Result};
use std::ffi::CStr;
use std::ptr;
use strlearn_sys as sys;

pub(crate) struct Table(Handle<sys::stl_table>);

impl Table {
    pub fn new() -> Result<Self> {
        let mut handle = Handle::new(sys::stl_table_destroy);
        call!(stl_table_create(handle.out()))?;
        Ok(Self(handle))
    }

    pub fn get_mut(&mut self) -> *mut sys::stl_table {
        self.0.get_mut()
    }

    pub fn len(&self) -> usize {
        // SAFETY: the handle is live.
        unsafe { sys::stl_table_rows(self.0.get()) }
    }

    pub fn is_huge(&self) -> bool {
        self.len() > 1 << 18
    }

    fn find(&self, field: &str, kind: sys::stl_type) -> usize {
        let (table, name) = (self.0.get(), field.trim_start_matches("r#").as_bytes());
        // SAFETY: the handle is live, and each of its columns has a name.
        let found = unsafe {
            (0..sys::stl_table_columns(table)).find(|&column| {
                sys::stl_table_column_type(table, column) == kind
                    && CStr::from_ptr(sys::stl_table_column_name(table, column)).to_bytes() == name
            })
        };
        found.expect("the library never removes a column")
    }

    pub fn integers(&self, name: &str) -> &[i64] {
        let column = self.find(name, sys::STL_TYPE_INTEGER);
        // SAFETY: there is a value for each row, until the table is filled through `&mut self`.
        unsafe { slice(sys::stl_table_integers(self.0.get(), column), self.len()) }
    }

    fn numbers(&self, name: &str) -> &[f64] {
        let column = self.find(name, sys::STL_TYPE_NUMBER);
        // SAFETY: as for integers.
        unsafe { slice(sys::stl_table_numbers(self.0.get(), column), self.len()) }
    }

    fn texts(&self, name: &str) -> (&[u8], &[u64]) {
        let column = self.find(name, sys::STL_TYPE_TEXT);
        let mut offsets = ptr::null();
        // SAFETY: as for integers, with one more offset, which is the size of the buffer.
        unsafe {
            let bytes = sys::stl_table_texts(self.0.get(), column, &mut offsets);
            let offsets = slice(offsets, self.len() + usize::from(self.len() > 0));
            (
                slice(bytes.cast(), offsets.last().map_or(0, |&end| end as usize)),
                offsets,
            )
        }
    }

    pub fn all<T: Cell>(&self, name: &str) -> Vec<T> {
        (0..self.len()).map(T::column(self, name)).collect()
    }

    pub fn only_text(&self) -> BString {
        let mut size = 0;
        // SAFETY: the cell is copied at once; if it is missing, its size is 0.
        unsafe {
            let text = sys::stl_table_text(self.0.get(), 0, 0, &mut size);
            slice(text.cast::<u8>(), size).into()
        }
    }
}

/// The type of a field.
pub(crate) trait Cell {
    fn column<'a>(table: &'a Table, name: &str) -> impl Fn(usize) -> Self + 'a;
}

macro_rules! integer_cell {
    ($type:ty, $convert:expr) => {
        impl $crate::table::Cell for $type {
            fn column<'a>(
                table: &'a $crate::table::Table,
                name: &str,
            ) -> impl Fn(usize) -> Self + 'a {
                let values = table.integers(name);
                let convert: fn(i64) -> Self = $convert;
                move |row| convert(values[row])
            }
        }
    };
}
pub(crate) use integer_cell;

integer_cell!(i64, |value| value);
integer_cell!(u64, |value| value as u64);
integer_cell!(usize, |value| value as usize);
integer_cell!(bool, |value| value != 0);

impl Cell for f64 {
    fn column<'a>(table: &'a Table, name: &str) -> impl Fn(usize) -> Self + 'a {
        let values = table.numbers(name);
        move |row| values[row]
    }
}

impl Cell for BString {
    fn column<'a>(table: &'a Table, name: &str) -> impl Fn(usize) -> Self + 'a {
        let (bytes, offsets) = table.texts(name);
        move |row| bytes[offsets[row] as usize..offsets[row + 1] as usize].into()
    }
}

/// Declares a type of row, whose fields are named as the columns are.
macro_rules! row {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl $name {
            pub(crate) fn all(table: &$crate::table::Table) -> Vec<Self> {
                $(let $field = <$type as $crate::table::Cell>::column(table, stringify!($field));)*
                (0..table.len()).map(|row| Self { $($field: $field(row),)* }).collect()
            }
        }
    };
}
pub(crate) use row;

pub(crate) fn only<T>(mut rows: Vec<T>) -> T {
    rows.pop().expect("the call gives one row")
}
