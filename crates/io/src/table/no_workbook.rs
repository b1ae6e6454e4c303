//! Stands in for the workbook reader when the feature `workbook` is off.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::Table;
use crate::error::{Error, Result};

pub(crate) struct Workbook<'a>(Infallible, PhantomData<&'a [u8]>);

impl<'a> Workbook<'a> {
    pub(crate) fn open(_: &'a [u8]) -> Result<Self> {
        Err(Error::invalid(
            "this build reads no workbooks, as it lacks the feature `workbook`; save the sheet as CSV",
        ))
    }

    pub(crate) fn sheets(&self) -> Vec<String> {
        match self.0 {}
    }

    pub(crate) fn table(&mut self, _: &str) -> Result<Table> {
        match self.0 {}
    }
}
