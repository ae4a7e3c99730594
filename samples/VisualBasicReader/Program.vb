' Prints the mission, position and classification of each ST 0601 packet in a file.
'   dotnet run --project samples/VisualBasicReader -- FILE.klv
Imports System.IO
Imports Misb.Klv
Imports Misb.St0601

Friend Module Program
    Function Main(args As String()) As Integer
        If args.Length <> 1 Then
            Console.Error.WriteLine("Usage: VisualBasicReader FILE.klv")
            Return 2
        End If

        Using input = File.OpenRead(args(0))
            For Each packet In KlvStreamReader.ReadPackets(input, Sub(finding) Console.Error.WriteLine(finding))
                Dim record As UasDatalinkRecord = Nothing
                Dim failure As KlvError
                If UasDatalinkRecord.TryDecode(packet.Bytes, record, failure) Then
                    Dim classification = If(record.Security?.Classification?.ToString(), "no readable marking")
                    Console.WriteLine($"{record.MissionId} at {record.SensorLatitude:F4}, {record.SensorLongitude:F4}: {classification}")
                Else
                    Console.Error.WriteLine(failure)
                End If
            Next
        End Using

        Return 0
    End Function
End Module
