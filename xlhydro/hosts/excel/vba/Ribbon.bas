' The buttons of the ribbon tab.
Option Explicit
Option Private Module

Public Hydro As New Bridge

Public Sub XlhydroNewWorkbook(ByVal control As Object)
    Dim target As Variant, refusal As String
    On Error GoTo failed
    target = Application.GetSaveAsFilename(control.Tag & ".xlsx", "Excel (*.xlsx),*.xlsx")
    If VarType(target) = vbBoolean Then Exit Sub
    refusal = Hydro.Perform("new_workbook", Array(control.Tag, target))
    If refusal = "" Then Application.Workbooks.Open target Else Hydro.Tell refusal
    Exit Sub
failed:
    Hydro.Tell Err.Description
End Sub

Public Sub XlhydroReport(ByVal control As Object)
    Dim target As Variant, scratch As String, stem As String
    On Error GoTo failed
    If ActiveWorkbook Is Nothing Then Exit Sub
    stem = ActiveWorkbook.Name
    If InStrRev(stem, ".") > 0 Then stem = Left(stem, InStrRev(stem, ".") - 1)
    target = Application.GetSaveAsFilename(stem & ".docx", "Word (*.docx),*.docx")
    If VarType(target) = vbBoolean Then Exit Sub
    ' A copy has the edits that are not saved yet.
    scratch = Hydro.Perform("scratch_file", Array("xlsx"))
    ActiveWorkbook.SaveCopyAs scratch
    Hydro.Tell Hydro.Perform("write_note", Array(scratch, ActiveWorkbook.Name, target, control.Tag))
    Exit Sub
failed:
    Hydro.Tell Err.Description
End Sub

Public Sub XlhydroRecalculate(ByVal control As Object)
    Dim binding As New Binder
    On Error GoTo failed
    If ActiveWorkbook Is Nothing Then Exit Sub
    Hydro.Wake
    binding.Bind ActiveWorkbook
    Application.CalculateFull
    If binding.Refused > 0 Then Hydro.Tell Hydro.Decoded(TEXT_NOT_BOUND) & " " & binding.Refused
    Exit Sub
failed:
    Hydro.Tell Err.Description
End Sub

Public Sub XlhydroExplain(ByVal control As Object)
    Dim cell As Object, scratch As String
    On Error GoTo failed
    Set cell = ActiveCell
    If cell Is Nothing Then Exit Sub
    Hydro.Wake
    Hydro.Cause = ""
    If cell.HasArray Then cell.CurrentArray.Calculate Else cell.Calculate
    If Not IsError(cell.Value2) Then
        Hydro.Tell Hydro.Decoded(TEXT_NO_ERROR)
    ElseIf Hydro.Cause <> "" Then
        Hydro.Tell Hydro.Cause
    Else
        ' The error began in another cell.
        scratch = Hydro.Perform("scratch_file", Array("xlsx"))
        cell.Worksheet.Parent.SaveCopyAs scratch
        Hydro.Tell Hydro.Perform("trace_error", Array(scratch, cell.Worksheet.Name, cell.Row, cell.Column))
    End If
    Exit Sub
failed:
    Hydro.Tell Err.Description
End Sub

Public Sub XlhydroHelp(ByVal control As Object)
    Dim entries As Variant, book As Object
    On Error GoTo failed
    entries = Hydro.Perform("function_help", Array(""))
    Set book = Application.Workbooks.Add
    With book.Worksheets(1).Range("A1").Resize(UBound(entries, 1) - LBound(entries, 1) + 1, 3)
        .NumberFormat = "@"
        .Value2 = entries
        .ColumnWidth = 55
        .Columns(3).ColumnWidth = 85
        .Columns(1).Font.Bold = True
        .WrapText = True
        .VerticalAlignment = xlTop
    End With
    book.Saved = True
    Exit Sub
failed:
    Hydro.Tell Err.Description
End Sub
